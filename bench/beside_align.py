"""Times a command that uses a saved aligner, in turn with align on the same pairs."""
from pathlib import Path

from harness import Command, lines, measure, median, write

ROUNDS = 3
GROWTH = 4


def compare_with_align(
    mtprep: Path, name: str, model: Path, corpus: tuple[Path, Path], copies: int, own_source: Path | None = None
) -> None:
    """The command reads own_source, if there is one, in place of the corpus's. A larger corpus shows whether memory grows."""
    source, target = corpus
    for times in (copies, GROWTH * copies):
        def command(job: str, job_source: Path) -> Command:
            sides = (write(model.with_name(f"{job}.{side}"), list(lines(path)) * times)
                     for side, path in (("source", job_source), ("target", target)))
            return [mtprep, job, "--model", model, "--source", next(sides), "--target", next(sides)]

        commands = command("align", source), command(name, own_source or source)
        rounds = [[measure(job) for job in commands] for _ in range(ROUNDS)]
        align, job_cost = (median(costs) for costs in zip(*rounds))
        pairs = times * sum(1 for _ in lines(target))
        ratio = job_cost.seconds / align.seconds
        print(f"{pairs:,} pairs: {name} {job_cost}; align {align}; {ratio:.2f} times as long", flush=True)
