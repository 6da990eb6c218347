# Spanish to English. It needs a corpus, and a Spanish treebank from Universal Dependencies for the tags.
corpus:
  source: train.es
  target: train.en
  source_language: es

tagger:
  treebank: es.conllu

reordering:
  patterns: [NOUN de NOUN, NOUN ADJ]
