#!/bin/sh
# Makes this folder's files with GDAL, so that the reader is tested against a writer that shares nothing with it.
# The pixel in row r from the top and column c, both from 0, holds (7r² + 13c + rc) mod 101; (3, 5) has no data.
set -eu
cd "$(dirname "$0")"
grid=$(mktemp)
trap 'rm -f "$grid" ./*.aux.xml' EXIT
awk 'BEGIN {
  print "ncols 37\nnrows 23\nxllcorner 10\nyllcorner 40\ncellsize 0.25\nNODATA_value 120"
  for (r = 0; r < 23; r++) for (c = 0; c < 37; c++) print r == 3 && c == 5 ? 120 : (7 * r * r + 13 * c + r * c) % 101
}' >"$grid"

make() {
  name=$1
  shift
  gdal_translate -q -a_srs EPSG:4326 "$@" "$grid" "$name.tif"
}
tiles="-co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16"
make byte-strips -ot Byte -co BLOCKYSIZE=5
make byte-packbits -ot Byte -co COMPRESS=PACKBITS
make seven-bits -ot Byte -co NBITS=7
make int16-lzw-predictor-big-endian -ot Int16 -co COMPRESS=LZW -co PREDICTOR=2 -co ENDIANNESS=BIG
make uint32-deflate-predictor-tiles -ot UInt32 -co COMPRESS=DEFLATE -co PREDICTOR=2 $tiles
make float32-lzw-float-predictor-tiles -ot Float32 -co COMPRESS=LZW -co PREDICTOR=3 $tiles
make float64-lzw-bigtiff -ot Float64 -co COMPRESS=LZW -co BIGTIFF=YES
make pixel-is-point -ot Byte -mo AREA_OR_POINT=Point
make scaled -ot Int16 -scale 0 100 -200 0 -a_scale 0.5 -a_offset 100
make masked -ot Byte -a_nodata none -mask mask --config GDAL_TIFF_INTERNAL_MASK YES
make bands-interleaved -ot Int16 -b 1 -b 1 -scale_1 0 100 100 0 -co COMPRESS=DEFLATE -co PREDICTOR=2
make bands-planar -ot Int16 -b 1 -b 1 -scale_1 0 100 100 0 -co COMPRESS=DEFLATE -co INTERLEAVE=BAND $tiles
make projected -ot Byte -a_srs EPSG:32633 -a_ullr 500000 6723000 537000 6700000
make south-up -ot Byte -a_ullr 10 40 19.25 45.75
make zstd -ot Byte -co COMPRESS=ZSTD
make zstd-level-22 -ot Byte -co COMPRESS=ZSTD -co ZSTD_LEVEL=22
make rotated -ot Byte
gdal_edit.py -a_ulurll 10 45 19 46 11 40 rotated.tif
gdal_create -q -outsize 9000 9000 -co SPARSE_OK=YES -co BLOCKYSIZE=9000 -co COMPRESS=DEFLATE too-large.tif
