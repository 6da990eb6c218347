# For a phrase-based or rule-based engine. After the run, train it on reordered.source.txt, reordered.target.txt and
# reordered.links.txt. Then put each text into the same order before the engine translates it:
#   mtprep reorder --model out/mtprep/model.mtprep -i text.txt -o reordered.txt
# That keeps the text's spacing. For an engine that reads tokens, tokenise both the corpus and the text with your own tool,
# and set corpus.tokenized and --tokenized.

cleaning:
  duplicates: true

# A tree reorders whole sentences, and needs no tagger.
reordering:
  method: tree

output:
  reordered_corpus: true

word_sense:
  enabled: false

# Cuts cost some quality. If your engine has a limit, write max_words: N here instead, and use 'mtprep prep' to reorder and cut.
segmentation:
  enabled: false
