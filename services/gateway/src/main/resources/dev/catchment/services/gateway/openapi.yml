openapi: 3.1.0
info:
  title: Catchment
  version: "1"
  description: >-
    Semi-discrete optimal transport with guaranteed bounds. Submit a problem, follow it, and fetch its result.
    Any request under /v1 can also be answered 401 (API key), 403 (a page of another origin) or 503 (Kafka is away).
security:
  - {}
  - bearer: []
  - header: []

paths:
  /v1/problems:
    post:
      operationId: submit
      summary: Submit a problem under a new id
      requestBody: {$ref: "#/components/requestBodies/Problem"}
      responses:
        "202": {$ref: "#/components/responses/Accepted"}
        "400": {$ref: "#/components/responses/Invalid"}
        "408": {$ref: "#/components/responses/TooSlow"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429": {$ref: "#/components/responses/Later"}
        "503": {$ref: "#/components/responses/Later"}
    get:
      operationId: list
      summary: List problems, newest first
      parameters:
        - {name: state, in: query, schema: {$ref: "#/components/schemas/State"}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 50}}
        - {name: after, in: query, description: The previous page's `next`., schema: {type: string}}
      responses:
        "200":
          description: One page. Its problems leave out `levels`.
          content: {application/json: {schema: {$ref: "#/components/schemas/Page"}}}
        "400": {$ref: "#/components/responses/Invalid"}

  /v1/problems/{id}:
    parameters: [{$ref: "#/components/parameters/Id"}]
    put:
      operationId: submitAs
      summary: Submit a problem under your own id
      description: Repeating it is harmless. The id is free again once its problem is deleted or has expired.
      requestBody: {$ref: "#/components/requestBodies/Problem"}
      responses:
        "202": {$ref: "#/components/responses/Accepted"}
        "400": {$ref: "#/components/responses/Invalid"}
        "409": {$ref: "#/components/responses/Conflict"}
        "408": {$ref: "#/components/responses/TooSlow"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429": {$ref: "#/components/responses/Later"}
        "503": {$ref: "#/components/responses/Later"}
    get:
      operationId: status
      summary: Read a problem's state
      parameters:
        - {name: wait, in: query, description: Seconds to wait for an end state., schema: {type: number, minimum: 0, maximum: 300}}
      responses:
        "200": {$ref: "#/components/responses/Status"}
        "404": {$ref: "#/components/responses/NotFound"}
    delete:
      operationId: delete
      summary: Stop a problem and forget it
      responses:
        "204": {description: The id is free.}
        "404": {$ref: "#/components/responses/NotFound"}

  /v1/problems/{id}/events:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: events
      summary: Follow a problem as server-sent events
      responses:
        "200":
          description: >-
            An event `state` with a Status on each change, and at least every 10 seconds. The stream closes after an
            end state, or after an event `deleted`.
          content: {text/event-stream: {schema: {type: string}}}
        "404": {$ref: "#/components/responses/NotFound"}

  /v1/problems/{id}/cancel:
    parameters: [{$ref: "#/components/parameters/Id"}]
    post:
      operationId: cancel
      summary: Stop a problem
      responses:
        "200": {$ref: "#/components/responses/Status"}
        "202": {description: Kafka holds the request but the shifts stage has yet to confirm it.}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}

  /v1/problems/{id}/result:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: result
      summary: Read the result
      responses:
        "200":
          description: The result, converged or not.
          content: {application/json: {schema: {$ref: "#/components/schemas/Result"}}}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}

  /v1/problems/{id}/cells.csv:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: cells
      summary: Read the cells as a table
      responses:
        "200": {description: One row per target., content: {text/csv: {}}}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}

  /v1/problems/{id}/partition.{format}:
    parameters:
      - {$ref: "#/components/parameters/Id"}
      - {name: format, in: path, required: true, schema: {type: string, enum: [geojson, svg, png, obj]}}
    get:
      operationId: partition
      summary: Read the cells' geometry
      responses:
        "200":
          description: The file. A format that does not suit the problem's dimension is 404.
          content: {application/geo+json: {}, image/svg+xml: {}, image/png: {}, model/obj: {}}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}

  /v1/problems/{id}/partition.gpkg:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: geoPackage
      summary: Read the cells and the targets as a GeoPackage
      responses:
        "200": {description: For a 2-D result., content: {application/geopackage+sqlite3: {}}}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}

  /v1/problems/{id}/partition.wgs84.geojson:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: wgs84
      summary: Read the cells in longitude and latitude
      responses:
        "200": {description: For a 2-D result whose system is known., content: {application/geo+json: {}}}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}

  /v1/problems/{id}/assignments.csv:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: assignments
      summary: Read who goes where
      responses:
        "200":
          description: For a density of points or regions, a row for each and for each target that gets some of it.
          content: {text/csv: {}}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}

  /v1/problems/{id}/labels.tif:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: labels
      summary: Read the cell of each of the raster's pixels
      responses:
        "200": {description: For a density that is a 2-D raster., content: {image/tiff: {}}}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}

  /v1/problems/{id}/problem:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: problem
      summary: Read what was asked
      responses:
        "200":
          description: The problem with its defaults filled in and its files written out.
          content: {application/json: {schema: {$ref: "#/components/schemas/Problem"}}}
        "404": {$ref: "#/components/responses/NotFound"}

  /v1/problems/{id}/density.png:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: density
      summary: See the density
      responses:
        "200": {description: A picture that covers exactly the domain., content: {image/png: {}}}
        "404": {$ref: "#/components/responses/NotFound"}

  /v1/problems/{id}/levels/{level}:
    parameters:
      - {$ref: "#/components/parameters/Id"}
      - {name: level, in: path, required: true, schema: {type: integer, minimum: 1}}
    get:
      operationId: level
      summary: Read a sketch of a finished level's boundary boxes
      responses:
        "200":
          description: At most 16,384 boxes.
          content: {application/json: {schema: {$ref: "#/components/schemas/Sketch"}}}
        "404": {$ref: "#/components/responses/NotFound"}

  /v1/problems/{id}/files:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: files
      summary: List the files that a solved problem has
      responses:
        "200":
          description: Under `files`, the last part of each one's path.
          content: {application/json: {}}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}

  /v1/problems/{id}/map:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: map
      summary: Read what is known of the problem's map before it is solved
      responses:
        "200":
          description: What a page needs to lay the map out.
          content: {application/json: {schema: {$ref: "#/components/schemas/MapContext"}}}
        "404": {$ref: "#/components/responses/NotFound"}

  /v1/problems/{id}/levels/{level}/map:
    parameters:
      - {$ref: "#/components/parameters/Id"}
      - {name: level, in: path, required: true, schema: {type: integer, minimum: 1}}
    get:
      operationId: levelMap
      summary: Read the best map so far, as of a level
      responses:
        "200":
          description: The `targets`, each with `id` and `position`, and `partition`, GeoJSON whose figures are 0.
          content: {application/json: {}}
        "204": {description: This level has none. The last never has; nor has any if the problem's `map` has no previews.}
        "400": {$ref: "#/components/responses/Invalid"}
        "404": {$ref: "#/components/responses/NotFound"}

  /v1/problems/{id}/regions.geojson:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: regions
      summary: Read the density's regions
      responses:
        "200":
          description: A feature for each, in the problem's coordinates, with its `id` and `mass`. If the problem gives present targets, `current` is the id of the region's.
          content: {application/geo+json: {}}
        "404": {$ref: "#/components/responses/NotFound"}

  /v1/problems/{id}/points:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: points
      summary: Read the points of demand with their cells
      responses:
        "200":
          description: Their `total`, and up to 50,000 `points`, each as x, y and the place from 0 of the cell that gets most of it, or -1.
          content: {application/json: {}}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}

  /v1/problems/{id}/stipple.svg:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: stipple
      summary: Read the stippled picture
      responses:
        "200":
          description: For targets that were relocated over an image.
          content: {image/svg+xml: {}}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}

  /v1/problems/{id}/locate:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: locate
      summary: Find who serves a point
      parameters:
        - {name: at, in: query, required: true, description: A point in the domain with commas between its coordinates., schema: {type: string}}
      responses:
        "200":
          description: The target's `id`, and the `cost` of going there. An unserved point has an empty id and no cost. One of the problem's own points, or a place in a whole region, has the target and the cost of its largest share in assignments.csv. Of several at one place, the heaviest decides. Any other place goes by the shifts.
          content: {application/json: {}}
        "400": {$ref: "#/components/responses/Invalid"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}

  /v1/problems/{id}/handovers:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: handovers
      summary: Find who goes to another target in another problem
      parameters:
        - {name: to, in: query, required: true, description: The other problem's id., schema: {type: string}}
      responses:
        "200":
          description: The share of this problem's demand that `moved`; the `flows`, each with `from`, `to` and `mass`, where an empty id is unserved; and the `areas` that moved, as GeoJSON features.
          content: {application/json: {}}
        "400": {$ref: "#/components/responses/Invalid"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}

  /v1/problems/{id}/drawing:
    parameters: [{$ref: "#/components/parameters/Id"}]
    delete:
      operationId: stopDrawing
      summary: Give up drawing a solved problem's cells
      responses:
        "204": {description: The result stands. The partition's files answer 409 unless they were drawn already.}
        "404": {$ref: "#/components/responses/NotFound"}

  /v1/contents:
    post:
      operationId: contents
      summary: List a file's layers, sheets and columns
      requestBody:
        description: As for a problem, but the part `problem` is an object with `file`, and perhaps `layer`, `sheet` or `encoding`.
        required: true
        content: {multipart/form-data: {}}
      responses:
        "200":
          description: What there is to choose from.
          content: {application/json: {schema: {$ref: "#/components/schemas/Contents"}}}
        "400": {$ref: "#/components/responses/Invalid"}
        "408": {$ref: "#/components/responses/TooSlow"}
        "413": {$ref: "#/components/responses/TooLarge"}

  /v1/settings:
    get:
      operationId: settings
      summary: Read the settings that pages need
      responses:
        "200":
          description: If the operator has named a tile server, `tiles` with its `url` and `attribution`.
          content: {application/json: {}}

  /v1/previews:
    post:
      operationId: preview
      summary: See how a problem would be read, without submitting it
      requestBody: {$ref: "#/components/requestBodies/Problem"}
      responses:
        "200":
          description: The problem in brief.
          content: {application/json: {schema: {$ref: "#/components/schemas/Preview"}}}
        "400": {$ref: "#/components/responses/Invalid"}
        "408": {$ref: "#/components/responses/TooSlow"}
        "413": {$ref: "#/components/responses/TooLarge"}

  /v1/stages:
    get:
      operationId: stages
      summary: Read each stage's load
      responses:
        "200":
          description: The four stages, in order.
          content: {application/json: {schema: {$ref: "#/components/schemas/Stages"}}}

  /health:
    get:
      operationId: readiness
      summary: Whether the service can work now; also at /health/readiness
      security: []
      responses:
        "200": {description: It can.}
        "503": {description: It cannot; `reason` says why.}

  /health/liveness:
    get:
      operationId: liveness
      summary: Whether the service should be left running
      security: []
      responses:
        "200": {description: It should.}
        "503": {description: Restart it; `reason` says why.}

  /prometheus:
    get:
      operationId: metrics
      summary: Read the metrics
      security: []
      responses:
        "200": {description: Prometheus' text format., content: {text/plain: {}}}

components:
  securitySchemes:
    bearer: {type: http, scheme: bearer}
    header: {type: apiKey, in: header, name: X-API-Key}

  parameters:
    Id: {name: id, in: path, required: true, schema: {type: string, minLength: 1, maxLength: 200}}

  requestBodies:
    Problem:
      required: true
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Problem"}
          example: {targets: [{position: [0.2, 0.8], mass: 2}, {position: [0.7, 0.3]}]}
        multipart/form-data:
          schema:
            type: object
            required: [problem]
            properties:
              problem: {$ref: "#/components/schemas/Problem"}
              file:
                description: The files that the problem names, matched by their last path segment.
                type: array
                items: {type: string, contentMediaType: application/octet-stream}

  responses:
    Accepted:
      description: Kafka holds the problem.
      headers: {Location: {schema: {type: string}}}
      content: {application/json: {schema: {type: object, required: [id], properties: {id: {type: string}}}}}
    Status:
      description: The problem's state.
      content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}
    Invalid:
      description: The request is at fault; `field` says where.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Error"}}}
    NotFound:
      description: There is no such problem, level or format.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Error"}}}
    Conflict:
      description: The id holds another problem, or the problem's state does not allow this.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Error"}}}
    TooSlow:
      description: The request's body did not arrive in time.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Error"}}}
    TooLarge:
      description: The request is over the size limit.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Error"}}}
    Later:
      description: The backlog is full (429), or Kafka is away (503).
      headers: {Retry-After: {description: Seconds., schema: {type: integer}}}
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Error"}}}

  schemas:
    Error:
      description: RFC 9457.
      type: object
      required: [type, title, status, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string, description: What is wrong and what to do.}
        field: {type: string, examples: ["targets[2].mass"]}
    Point: {type: array, items: {type: number}, minItems: 1, maxItems: 4}
    Box:
      type: object
      required: [min, max]
      properties:
        min: {$ref: "#/components/schemas/Point"}
        max: {$ref: "#/components/schemas/Point"}
    Bounds:
      description: An interval that holds the least transport cost.
      type: object
      required: [lower, upper, proven]
      properties:
        lower: {type: number}
        upper: {type: number}
        proven: {type: boolean, description: False where the integration error in them is a cautious estimate.}
    Warning:
      type: object
      properties:
        code: {type: string}
        message: {type: string}
    Max: {description: An amount in the density's units; or inf for no limit., oneOf: [{type: number, minimum: 0}, {const: inf}]}
    Target:
      type: object
      required: [position]
      properties:
        id: {type: string, description: By default its place in the list from 1.}
        position: {$ref: "#/components/schemas/Point"}
        mass: {type: number, minimum: 0, description: 1 by default. It is refused beside nearest or any min or max.}
        min: {type: [number, "null"], minimum: 0, description: The least that it takes in the density's units. By default the problem's min.}
        max:
          description: The most that it takes. By default the problem's max.
          oneOf: [{$ref: "#/components/schemas/Max"}, {type: "null"}]
        fixed: {type: boolean, default: false, description: Whether it stays when targets are relocated.}
    Cost:
      oneOf:
        - {type: string, enum: [euclidean, sqeuclidean, manhattan, chebyshev, geodesic]}
        - {$ref: "#/components/schemas/CostTerm"}
        - {type: array, items: {$ref: "#/components/schemas/CostTerm"}}
    CostTerm:
      description: The weight times the p-norm of the displacement raised to the power.
      type: object
      properties:
        weight: {type: number, exclusiveMinimum: 0, default: 1}
        p: {oneOf: [{type: number, exclusiveMinimum: 0}, {const: inf}], default: 2}
        power: {type: number, exclusiveMinimum: 0, default: 1}
    DensityTerm:
      description: The manual's page on formats gives each type's own keys.
      type: object
      properties:
        type: {type: string, enum: [uniform, monomial, exponential, gaussian, raster, regions, points]}
        weight: {type: number, minimum: 0, default: 1}
        within: {$ref: "#/components/schemas/Box"}
        perArea: {type: boolean, description: Whether the values are masses per square kilometre.}
        file: {type: string, description: A file in the same request. Side files are further parts.}
        points:
          description: In place of a file of points.
          type: array
          items:
            oneOf:
              - {$ref: "#/components/schemas/Point"}
              - type: object
                required: [position]
                properties:
                  id: {type: string}
                  position: {$ref: "#/components/schemas/Point"}
                  mass: {type: number}
                  current: {type: [string, number, "null"], description: The id of its present target.}
        current: {type: string, description: The column of present targets' ids in a file of points or whole regions.}
        whole: {type: boolean, default: false, description: Whether no point or region may be split.}
    Problem:
      type: object
      required: [targets]
      additionalProperties: false
      properties:
        name: {type: string}
        targets:
          oneOf:
            - {type: array, items: {oneOf: [{$ref: "#/components/schemas/Target"}, {type: array, items: {type: number}}]}}
            - {type: string, description: A file of points in the same request.}
            - type: object
              description: Such a file with the names of its columns.
              required: [file]
              properties:
                file: {type: string}
                id: {type: string}
                position: {type: array, items: {type: string}}
                mass: {type: string}
                crs: {type: string}
                layer: {type: string}
                sheet: {type: string}
                min: {type: string}
                max: {type: string}
                fixed: {type: string}
            - type: object
              description: Equal targets that Catchment places and relocates.
              required: [count]
              properties:
                count: {type: integer, minimum: 1}
                seed: {type: integer}
                min: {type: number, minimum: 0}
                max: {$ref: "#/components/schemas/Max"}
        domain: {$ref: "#/components/schemas/Box"}
        density:
          oneOf:
            - {$ref: "#/components/schemas/DensityTerm"}
            - {type: array, items: {$ref: "#/components/schemas/DensityTerm"}}
        cost: {$ref: "#/components/schemas/Cost"}
        crs: {type: string, description: The coordinate system to solve in as a code or well-known text or a PROJ string.}
        method: {type: string, enum: [hybrid, classic], default: hybrid}
        tolerance: {type: number, description: The widest gap between the bounds as a share of the upper one.}
        massTolerance: {type: number, description: The greatest error in a cell's mass as a share of its target's.}
        resolution: {type: integer, description: Stop at this many boxes along the longest side instead.}
        timeLimit: {type: number, description: Seconds after which the best level so far is returned.}
        maxBoxes: {type: integer, description: The most boxes that a level may hold.}
        shifts: {type: array, items: {type: [number, "null"]}, description: Starting shifts from an earlier result.}
        nearest: {type: boolean, default: false, description: Whether everyone goes to the cheapest target with no masses or limits.}
        min: {type: number, minimum: 0, description: The min of each target that has none of its own.}
        max: {$ref: "#/components/schemas/Max", description: The max of each target that has none of its own.}
        cutoff: {type: number, minimum: 0, description: The most that a trip may cost. It needs points or whole regions.}
        moveCost: {type: number, minimum: 0, description: What a unit of mass costs more if it leaves its present target.}
        slack: {type: number, minimum: 0, maximum: 1, description: By what part of its share each target may miss it.}
        reach: {type: number, exclusiveMinimum: 0, description: The cost of leaving a unit of mass unserved.}
        relocate: {type: boolean, description: Whether targets move to where they serve their cells best.}
        seed: {type: integer, default: 1, description: Picks among the starts for a count of targets.}
        periodic:
          description: Whether the domain wraps along every axis or along each.
          oneOf: [{type: boolean}, {type: array, items: {type: boolean}}]
    State: {type: string, enum: [queued, running, succeeded, failed, cancelled]}
    Stage: {type: string, enum: [grid, auction, interior, shifts]}
    Status:
      description: A field that has no value yet is left out.
      type: object
      required: [id, state, submittedAt, level, notes]
      properties:
        id: {type: string}
        name: {type: string}
        state: {$ref: "#/components/schemas/State"}
        submittedAt: {type: string, format: date-time}
        startedAt: {type: string, format: date-time}
        finishedAt: {type: string, format: date-time}
        targets: {type: integer}
        dimension: {type: integer}
        level: {type: integer, description: From 1; 0 before the first.}
        stage: {$ref: "#/components/schemas/Stage", description: The stage that a running problem waits for.}
        bounds: {$ref: "#/components/schemas/Bounds"}
        gap: {type: number, description: (upper - lower) / upper.}
        drawing: {type: boolean, description: True while the cells of a problem that has succeeded are being drawn.}
        converged: {type: boolean}
        stopReason: {$ref: "#/components/schemas/StopReason"}
        transportCost: {type: number}
        error:
          type: object
          required: [message]
          properties:
            message: {type: string}
            field: {type: string}
            stage: {$ref: "#/components/schemas/Stage"}
        notes: {type: array, items: {type: string}, description: Choices made in reading the problem's files.}
        levels: {type: array, items: {$ref: "#/components/schemas/LevelStatus"}}
    Geography:
      description: Where a 2-D domain lies on the globe. Left out if its coordinate system is not known.
      type: object
      properties:
        degrees: {type: boolean, description: Whether the problem's coordinates are longitude and latitude.}
        grid: {type: array, description: Longitude and latitude on an even grid over the domain; row by row from its least corner.}
    MapContext:
      type: object
      properties:
        domain: {$ref: "#/components/schemas/Box"}
        cost: {type: string, description: Left out if the cost has no name.}
        units: {type: object, properties: {cost: {type: string}, amount: {type: string}}}
        geography: {$ref: "#/components/schemas/Geography"}
        demand: {type: string, enum: [density, regions, points]}
        whole: {type: boolean}
        clipped: {type: boolean, description: Whether cells are clipped to a raster's data.}
        previews: {type: boolean, description: Whether its levels have maps.}
    Contents:
      type: object
      properties:
        kind: {type: string, enum: [table, features, raster]}
        density: {type: string, enum: [regions, points, raster], description: The type of term that suits it best.}
        layers: {type: array, items: {type: string}, description: Empty unless there are several.}
        sheets: {type: array, items: {type: string}, description: Empty unless there are several.}
        columns: {type: array, items: {type: string}, description: Those of the chosen layer or sheet; or else of the first.}
    LevelStatus:
      type: object
      properties:
        level: {type: integer}
        resolution: {type: integer}
        boxes: {type: integer}
        boundaryBoxes: {type: integer}
        bounds: {$ref: "#/components/schemas/Bounds"}
        stages:
          type: object
          propertyNames: {$ref: "#/components/schemas/Stage"}
          additionalProperties:
            type: object
            properties:
              done: {type: integer, description: Batches dealt with.}
              batches: {type: integer}
              boxes: {type: integer, description: Boxes put out.}
              seconds: {type: number, description: Working time summed over the batches.}
    Page:
      type: object
      required: [problems, total]
      properties:
        problems: {type: array, items: {$ref: "#/components/schemas/Status"}}
        total: {type: integer}
        next: {type: string, description: Left out on the last page.}
    StopReason: {type: string, enum: [tolerance, resolution, time-limit, box-limit, stalled]}
    Result:
      type: object
      properties:
        id: {type: string}
        name: {type: [string, "null"]}
        converged: {type: boolean}
        stopReason: {$ref: "#/components/schemas/StopReason"}
        transportCost: {type: number}
        bounds: {$ref: "#/components/schemas/Bounds"}
        wasserstein: {type: object, properties: {order: {type: number}, distance: {type: number}}}
        massError: {type: number}
        totalMass: {type: number, description: The density's total before it is scaled to 1.}
        tieBreak: {type: number}
        nearestCost: {type: number, description: The mean cost of sending everyone to the nearest target.}
        meanCost: {type: number, description: The mean cost of the served mass alone. Left out unless only some is served.}
        cutoff: {type: number, description: The problem's. Left out if it has none.}
        unserved:
          description: With limits or slack or nearest or a cutoff.
          type: object
          properties: {mass: {type: number}, amount: {type: number}, threshold: {type: [number, "null"]}}
        relocation:
          description: If the targets were relocated.
          type: object
          properties: {rounds: {type: integer}, startCost: {type: number}, settled: {type: boolean}}
        whole:
          description: The whole plan if no point or region may be split.
          type: object
          properties:
            transportCost: {type: number}
            massError: {type: number}
            moved: {type: integer}
            lowerBound: {type: number, description: No whole plan that keeps the limits and serves as much costs less. Left out with exact masses.}
            feasible: {type: boolean, description: Whether the plan keeps the limits. Left out with exact masses.}
        current:
          description: The present plan if the problem gives one.
          type: object
          properties:
            transportCost: {type: number}
            loads: {type: array, items: {type: number}, description: What each cell takes at present in the density's units.}
        changes:
          description: What leaves its present target.
          type: object
          properties:
            count: {type: integer, description: The points or regions of which some or all leaves.}
            amount: {type: number, description: The mass that leaves in the density's units.}
            moveCost: {type: number, description: What each unit that leaves is charged.}
        pinned:
          description: The problem's own points whose cells the shifts alone do not give. Left out if there are none.
          type: object
          properties:
            points: {type: array, items: {type: integer}, description: Their places in the input from 1.}
            positions: {type: array, items: {$ref: "#/components/schemas/Point"}}
            cells: {type: array, items: {type: [integer, "null"]}, description: Their cells' places from 1; null if unserved.}
        periodic: {type: array, items: {type: boolean}, description: Left out if no axis wraps.}
        crs: {type: string, description: Left out if it is not known.}
        units: {type: object, properties: {cost: {type: string}, amount: {type: string}}}
        domain: {$ref: "#/components/schemas/Box"}
        cost: {$ref: "#/components/schemas/Cost"}
        cells: {type: array, items: {$ref: "#/components/schemas/Cell"}}
        levels:
          type: array
          items:
            type: object
            properties:
              resolution: {type: integer}
              boxes: {type: integer}
              boundaryBoxes: {type: integer}
              seconds: {type: number}
              bounds: {$ref: "#/components/schemas/Bounds"}
              phases:
                type: array
                description: The work of the level's search for prices.
                items:
                  type: object
                  properties: {name: {type: string}, evaluations: {type: integer}, seconds: {type: number}}
        solveSeconds: {type: number}
        warnings: {type: array, items: {$ref: "#/components/schemas/Warning"}}
    Cell:
      type: object
      properties:
        id: {type: string}
        position: {$ref: "#/components/schemas/Point"}
        targetMass: {type: number}
        mass: {type: number}
        shift: {type: [number, "null"], description: A point belongs to the cell with the largest shift minus cost.}
        cost: {type: number}
        centroid: {type: [array, "null"], items: {type: number}}
        neighbors: {type: array, items: {type: string}}
        farthest: {type: [number, "null"], description: The greatest ground cost of any of its mass.}
        min: {type: number, description: With limits or slack; in the density's units.}
        max: {type: [number, "null"]}
        start: {$ref: "#/components/schemas/Point", description: Where a relocated target was given.}
    Sketch:
      type: object
      properties:
        level: {type: integer}
        resolution: {type: integer}
        boundaryBoxes: {type: integer}
        merged: {type: boolean, description: Whether the boxes are those of a coarser grid that the true ones touch.}
        domain: {$ref: "#/components/schemas/Box"}
        boxes: {type: array, items: {type: array, items: {type: number}}, description: Least corner then greatest.}
    Preview:
      type: object
      properties:
        domain: {$ref: "#/components/schemas/Box"}
        targetCount: {type: integer}
        geography: {$ref: "#/components/schemas/Geography"}
        targets: {type: array, maxItems: 5000, items: {$ref: "#/components/schemas/Target"}}
        notes: {type: array, items: {type: string}}
        warnings: {type: array, items: {$ref: "#/components/schemas/Warning"}}
        density: {type: string, contentEncoding: base64, contentMediaType: image/png}
    Stages:
      type: object
      properties:
        queued: {type: integer}
        running: {type: integer}
        drawing: {type: integer, description: Problems that have succeeded and whose cells are being drawn.}
        stages:
          type: array
          items:
            type: object
            properties:
              stage: {$ref: "#/components/schemas/Stage"}
              instances: {type: integer}
              lag: {type: integer, description: Batches sent to the stage and not yet dealt with.}
              batchesPerSecond: {type: number}
              boxesPerSecond: {type: number}
              busy: {type: number, description: The mean share of the time in which an instance was computing.}
