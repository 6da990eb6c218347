# The settings of Berger, Della Pietra and Della Pietra (1996). As it stands it runs on the messages of the .NET SDK.
# Files take their place: --set corpus.source=train.fr --set corpus.target=train.en --set corpus.tokenized=true
corpus:
  builtin: sdk

# One link for each French word, from IBM Model 3 of p(French | English).
alignment:
  method: model3
  directions: reverse
  decode: viterbi

# One feature a step. The paper has no prior; this very wide one only keeps a rare, one-sided feature from an infinite weight.
word_sense:
  words: [in]
  templates: [word(+1), word(-1), word(-3..-1), word(+1..+3)]
  max_events: 10000
  growth: approximate
  estimator: iis
  tolerance: 0.0001
  variance: 10
  min_gain: 0
  min_count: 10
  patience: 10

reordering:
  patterns: ["NOUN de|d' NOUN"]
  whole_phrases: false
  templates: [word(-1), word(+1), word(-1) & word(+1)]
  max_events: 10000
  growth: approximate
  estimator: iis
  tolerance: 0.0001
  variance: 10
  min_gain: 0
  min_count: 3
  patience: 50

segmentation:
  objective: rift
  rift: strict
  max_words: 10
  templates:
    [word(-3), word(-2), word(-1), word(+1), word(+2), word(+3),
     tag(-3), tag(-2), tag(-1), tag(+1), tag(+2), tag(+3),
     class(-3), class(-2), class(-1), class(+1), class(+2), class(+3)]
  max_events: 50000
  growth: approximate
  estimator: iis
  tolerance: 0.0001
  variance: 10
  min_gain: 0
  min_count: 10
  patience: 10
