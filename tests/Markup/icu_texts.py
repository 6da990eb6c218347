"""Parses each line as an ICU message, and prints as JSON each of its texts, with the names of the arguments that lead to it."""
import json
import sys

from icu import MessagePattern, UMessagePatternPartType as Part


def texts(line):
    pattern = MessagePattern(line)
    open_texts, arguments, copied = [], [], 0
    for part in map(pattern.getPart, range(pattern.countParts())):
        kind = part.getType()
        if kind in (Part.ARG_START, Part.MSG_LIMIT):
            open_texts[-1] += line[copied:part.getIndex()]
        if kind == Part.MSG_START:
            open_texts.append("")
        elif kind == Part.MSG_LIMIT:
            yield [" ".join(arguments), open_texts.pop()]
        elif kind in (Part.ARG_NAME, Part.ARG_NUMBER):
            arguments.append(line[part.getIndex():part.getLimit()])
            yield [" ".join(arguments), ""]
        elif kind == Part.ARG_LIMIT:
            arguments.pop()
        copied = part.getLimit() if kind in (Part.MSG_START, Part.ARG_LIMIT) else copied


for message in sys.stdin.buffer.readlines():
    print(json.dumps(list(texts(message.decode().rstrip("\n")))))
