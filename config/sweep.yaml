# Four runs that share one aligner and one tagger, and a table that compares them.
corpus:
  builtin: sdk

word_sense:
  words: [in]

sweep:
  alignment.threshold: [0.3, 0.5]
  segmentation.templates:
    - [word(-1), word(+1)]
    - [word(-1), word(+1), tag(-1) & tag(+1), class(-3..-1)]
