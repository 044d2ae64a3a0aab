package dev.weft.formats.parquet;

import io.airlift.compress.snappy.SnappyCompressor;
import java.io.IOException;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Compresses the pages that are written. The library's own factory needs Hadoop. */
final class SnappyPages
    implements CompressionCodecFactory, CompressionCodecFactory.BytesInputCompressor {
  private final SnappyCompressor snappy = new SnappyCompressor();

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    return this;
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException("pages are read by Pages");
  }

  @Override
  public BytesInput compress(BytesInput page) throws IOException {
    byte[] bytes = page.toInputStream().readNBytes((int) page.size());
    byte[] packed = new byte[snappy.maxCompressedLength(bytes.length)];
    return BytesInput.from(
        packed, 0, snappy.compress(bytes, 0, bytes.length, packed, 0, packed.length));
  }

  @Override
  public CompressionCodecName getCodecName() {
    return CompressionCodecName.SNAPPY;
  }

  @Override
  public void release() {}
}
