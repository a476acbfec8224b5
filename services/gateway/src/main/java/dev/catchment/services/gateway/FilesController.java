package dev.catchment.services.gateway;

import dev.catchment.formats.in.Submission;
import dev.catchment.formats.map.GisFile;
import dev.catchment.formats.map.PartitionFile;
import dev.catchment.formats.map.Stipple;
import dev.catchment.formats.result.AssignmentsCsv;
import dev.catchment.solver.Result;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Says which files a solved problem has, so that a page offers no other. */
@Controller("/v1/problems/{id}/files")
@ExecuteOn(TaskExecutors.BLOCKING)
final class FilesController {
    private final Documents documents;

    FilesController(Documents documents) {
        this.documents = documents;
    }

    @Get
    Map<String, List<String>> files(String id) {
        Entry entry = documents.solved(id);
        Result result = documents.result(entry);
        Submission submission = documents.submission(entry);
        List<String> files = new ArrayList<>(List.of("cells.csv"));
        if (AssignmentsCsv.whyNot(submission, result).isEmpty()) {
            files.add(AssignmentsCsv.FILE_NAME);
        }
        Arrays.stream(GisFile.values())
                .filter(file -> file.whyNot(submission, result).isEmpty())
                .forEach(file -> files.add(file.fileName()));
        PartitionFile.applicableTo(result).forEach(file -> files.add(file.fileName()));
        Stipple.of(submission.problem(), result).ifPresent(stipple -> files.add(Stipple.FILE_NAME));
        files.addAll(List.of("result", "problem"));
        return Map.of("files", files);
    }
}
