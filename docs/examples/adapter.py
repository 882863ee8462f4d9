import sys

from interpreter import evaluate

for line in sys.stdin:
    try:
        print(evaluate(line))
    except Exception as why:
        print("error:", why)
