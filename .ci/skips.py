"""skips.py FOLDER: says which tests were skipped and why, from GoogleTest's reports in FOLDER.

It fails if a test was skipped for want of something that .ci/run could have provided.
"""

import os
import sys
from collections import defaultdict
from pathlib import Path
from xml.etree import ElementTree

# Words in the reasons that no package can remove: what the machine is, and what its kernel allows.
OUT_OF_OUR_HANDS = ("Raspberry Pi", "mount namespace", "IPv6", "timer slack", "UBSan")
# These name folders that are not part of the project. With the folder, its tests must run.
OPTIONAL_FOLDERS = ("LCDFB_LCDPROC", "LCDFB_SCENES", "LCDFB_TRACES")


def is_excused(reason: str) -> bool:
    absent = (name for name in OPTIONAL_FOLDERS if name not in os.environ)
    return any(words in reason for words in (*OUT_OF_OUR_HANDS, *absent))


def main(folder: Path) -> int:
    runs = 0
    skipped: dict[str, list[str]] = defaultdict(list)
    for report in sorted(folder.glob("*/*.xml")):
        for test in ElementTree.parse(report).iter("testcase"):
            runs += 1
            skip = test.find("skipped")
            if skip is None and test.get("status") == "run":
                continue
            # The first line of the message is the place in the source.
            message = "" if skip is None else skip.get("message", "")
            reason = message.partition("\n")[2].strip() or "no reason was given"
            skipped[reason].append(f"{test.get('classname')}.{test.get('name')}"
                                   f" ({report.parent.name})")
    if runs == 0:
        print(f"=== There is no test report in {folder}")
        return 1

    print(f"=== Skipped {sum(map(len, skipped.values()))} of {runs} GoogleTest cases")
    for reason, tests in sorted(skipped.items()):
        more = f" and {len(tests) - 1} more" if len(tests) > 1 else ""
        print(f"{len(tests):5} because {reason}: {tests[0]}{more}")
    unexcused = [reason for reason in skipped if not is_excused(reason)]
    for reason in unexcused:
        print(f"=== A test must not be skipped because {reason}; have .ci/run install that")
    return 1 if unexcused else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
