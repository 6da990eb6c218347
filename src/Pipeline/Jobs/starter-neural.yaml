# For a neural engine. After the run, train or fine-tune it on clean.source.txt and clean.target.txt, and read rejects.tsv.
# Then translate a document, with its markup kept and its long sentences cut:
#   mtprep translate -i page.html -o translated.html --command 'YOUR ENGINE' --model out/mtprep/model.mtprep --max-words 50

cleaning:
  duplicates: true
  filter: true

# No gain from reordering has been shown for a neural engine.
reordering:
  enabled: false

word_sense:
  enabled: false

# Set this to the most words that your engine translates well. 'mtprep segment' cuts only what is longer.
segmentation:
  max_words: 50
