package dev.weft.alignment.internals.groundwork.settings;

/**
 * The numbers, chosen on the dev splits, that shape what a model makes of a pair. Each has here the
 * value that it has in a model that does not store it. <b>Never change one here</b>, as released
 * models would then give other results: change it in {@link Settings#FOR_NEW_MODELS}.
 *
 * <p>A number that only training uses is a plain constant. So is one that defines a stored table or
 * the inputs of stored weights, and a change to that raises the version of its section.
 */
public enum Setting {
  // The HMM; see Emissions and Lattice.
  LINK_SMOOTHING(0.0004f),
  /** Far larger than the last, or a rare word would seem unable to come from NULL. */
  NULL_SMOOTHING(0.2f),
  SPELLING_BONUS(20),

  NULL_PROBABILITY(0.2f),
  STATE_BEAM(1e-3f),
  MIN_EMISSION(0.02f),
  MIN_SHARE_OF_BEST(2e-4f),
  /** Two words that the first view has counted so often are weighed by its counts alone. */
  COMMON_WORD(Double.POSITIVE_INFINITY),

  // The weight of each voter before any tuning. Later voters build on the mean under these.
  BASELINE_WEIGHT(0.5f),
  STEMS_WEIGHT(0.25f),
  PREFIXES_WEIGHT(0.25f),
  REORDERED_WEIGHT(0.3f),
  REDUNDANT_WEIGHT(0.2f),
  ITG_WEIGHT(0.6f),
  GRAMMAR_WEIGHT(0.1f),
  ENDINGS_WEIGHT(0.5f),
  ENCODER_WEIGHT(3),
  CONTEXT_WEIGHT(3),
  ATTACHMENT_WEIGHT(3),

  /** The belief above which a link grows, in a ballot and in an untuned vote. */
  THRESHOLD(0.25f),

  // Imports; see ImportVoter and Reliability.
  /** How much an unsupported link loses if neither of its words is ever linked. */
  IMPORT_DOUBT(1.5f),
  IMPORT_SUPPORTED(0.1f),

  /** Shares of the vote. A sound import settles doubtful links, but stays under the threshold. */
  POOR_IMPORT(0.02),
  SOUND_IMPORT(0.12),
  EQUAL_IMPORT(0.47),
  /** Before any evidence it is taken for sound, with the weight of so many tests. */
  IMPORT_PRIOR_TESTS(20),
  IMPORT_PRIOR_ERROR(0.08),

  // The encoder; see Adapted, Fusion and EncoderVoter.
  /** In the centre of a sentence, its language's mean counts as so many pieces. */
  LANGUAGE_PIECES(10),
  NEUTRAL_SIMILARITY(0.17f),
  SIMILARITY_STEP(0.063f),
  LEXICAL_POWER(0.5f),
  /** Trust runs from 0 to 1 between these shares of passed tests. */
  CHANCE_PASSES(0.55f),
  GOOD_PASSES(0.9f),
  /** And between these mean matches of one pair, which count as so many tests. */
  CHANCE_MATCH(0.17f),
  GOOD_MATCH(0.37f),
  PAIR_AS_TESTS(15),
  /** With less it is left out. */
  LEAST_TRUST(0.1f),
  /** The mean match that scores a half, and the slope there. */
  TRANSLATION_MATCH(0.36f),
  MATCH_SLOPE(20),
  /** In the pair score it is worth as much as a corpus of this size. */
  ENCODER_AS_TOKENS(20_000),

  // The second pass; see ContextVoter.
  /** Until it has learnt from so many words, it defers in part to the HMM. */
  FLUENT_WORDS(10_000),
  /** How far its beliefs move in the first round, before it looks again. */
  SECOND_LOOK(0.8f),
  /** A word whose link has a higher belief does not choose again. 2 is never. */
  SETTLED_BELIEF(2),

  // Function words; see Attachment.
  MAX_HEAD_DISTANCE(3),
  /** A shorter word has no room for an ending that says what the function word says. */
  MIN_PARTNER_LETTERS(4),
  /** Above this share of unlinked occurrences, the other language has no such word. */
  WITHOUT_COUNTERPART(0.7f),
  /** Below this share it has one, so a word that is left over here is a spare. */
  WITH_COUNTERPART(0.3f),
  SOME_BELIEF(0.005f),
  FIRM_BELIEF(0.8f),

  // The grammars.
  /** A block needs one link with a higher posterior than this. */
  ITG_ANCHOR(0.05f),

  BIPARSE_BEAM(25),

  // Which links the classifier judges; see LinkFeatures.
  CANDIDATE_VOTE(0.01f),
  STRONG_VOTE(0.2f),

  // Span repair, for votes that are probabilities and for hard ones; see SpanWeights.
  PHRASE_WEIGHT(0.4f),
  WORD_REWARD(0.2f),
  CROSSING_COST(1),
  MIN_SPAN_SUPPORT(0.5f),
  HARD_PHRASE_WEIGHT(0.25f),
  HARD_WORD_REWARD(0.6f),
  HARD_CROSSING_COST(0.3f),
  JUMP_COST(0.1f),

  // Confidences and scores; see LinkConfidence, PairScorer and Unmatched.
  CONFIDENCE_BIAS(-0.75f),
  BELIEF_SLOPE(0.47f),
  AGREEMENT_SLOPE(2.5f),

  /** The highest score without one supported link, and how their share raises that. */
  SCORE_WITHOUT_SUPPORT(0.2f),
  SUPPORT_SLOPE(3),
  /** A slight doubt about the languages does not cap the score. */
  LANGUAGE_SLOPE(1.2f),

  /** 1 if the cap by support also holds for a model that has learnt no score. */
  FIXED_SCORE_IS_CAPPED(0),
  /** In nats, for a pair whose names all differ. */
  NAME_SLOPE(0),
  /**
   * For the score: from this belief of one direction in a link, the other need only accept its
   * words. 2 is never.
   */
  SURE_DIRECTION(2),

  /** How often both directions agree on a link of a word that has no counterpart. */
  LINKED_BY_CHANCE(0.08f),
  /** Of a word's usual share of links, so much is expected where it has a counterpart. */
  LINKS_EXPECTED(0.8f),
  /** In nats, as is the next. */
  STRETCH_COST(2.5f),
  CUT_COST(1.5f);

  final double first;

  Setting(double first) {
    this.first = first;
  }
}
