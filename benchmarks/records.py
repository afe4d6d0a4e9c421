"""An ordinary Python job to record: six rounds of building, writing and parsing JSON, each keeping a seventh.

    records.py [ROWS]
"""
import json
import random
import sys

rows = int(sys.argv[1]) if len(sys.argv) > 1 else 15000
random.seed(1)
keep = []
for _ in range(6):
    built = [
        {
            "id": i,
            "name": "user%d" % random.randrange(10**6),
            "tags": [str(random.random()) for _ in range(random.randrange(5))],
            "bio": "x" * random.randrange(300),
        }
        for i in range(rows)
    ]
    text = json.dumps(built)
    parsed = json.loads(text)
    keep += [row for row in parsed if row["id"] % 7 == 0]
print(len(keep))
