package dev.weft.encoder.weights;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** BERT's tokenizer, for the older models that have only a list of pieces. */
final class WordPieces {
  private WordPieces() {}

  static JsonNode tokenizer(List<String> pieces, JsonNode options) {
    ObjectNode tokenizer = JsonNodeFactory.instance.objectNode().put("version", "1.0");
    tokenizer
        .putObject("normalizer")
        .put("type", "BertNormalizer")
        .put("clean_text", true)
        .put("handle_chinese_chars", options.path("tokenize_chinese_chars").asBoolean(true))
        .put("lowercase", options.path("do_lower_case").asBoolean(true))
        .set("strip_accents", options.get("strip_accents"));
    tokenizer.putObject("pre_tokenizer").put("type", "BertPreTokenizer");
    ObjectNode around = tokenizer.putObject("post_processor").put("type", "BertProcessing");
    around.putArray("cls").add("[CLS]").add(pieces.indexOf("[CLS]"));
    around.putArray("sep").add("[SEP]").add(pieces.indexOf("[SEP]"));
    ObjectNode ids =
        tokenizer
            .putObject("model")
            .put("type", "WordPiece")
            .put("unk_token", "[UNK]")
            .put("continuing_subword_prefix", "##")
            .put("max_input_chars_per_word", 100)
            .putObject("vocab");
    for (int id = 0; id < pieces.size(); id++) {
      ids.put(pieces.get(id), id);
    }
    return tokenizer;
  }
}
