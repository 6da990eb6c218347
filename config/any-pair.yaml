# Whole-sentence reordering for any two languages. It needs only a corpus: no treebank, and no spaces between words.
corpus:
  source: train.ja
  target: train.en

reordering:
  method: tree

output:
  reordered_corpus: true
