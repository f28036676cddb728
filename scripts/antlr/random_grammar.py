"""Small random grammars over a few characters, in which the rules overlap often."""

import random

LITERALS = ["'a'", "'b'", "'c'", "'ab'", "'ba'", "'aa'", "'A'", "'abc'", "'é'", "'-'"]
SETS = [".", ".", "[ab]", "[a-c]", "~'a'", "~[bc]", "'a'..'b'", "[A-B\\-]", "~('c' | [é])"]
MOST_CHARACTERS = 80
RECURSIVE = [
    "'(*' (X | .)*? '*)'",
    "'(*' (. | X)*? '*)'",
    "'(' (X | ~[()])* ')'",
    "'(' ('a' | X)+ ')'",
    "'[' X ']' | '<' .*? '>'",
    "'ab' X?",
    "'(' X | 'a' 'b'*",
]


class Maker:
    def __init__(self, seed):
        self.random = random.Random(seed)
        # Each grammar has only some of the features, so that no feature hides the others.
        features = ["lazy", "eof", "empty", "modes", "commands", "recursion", "case", "combined"]
        self.features = {name for name in features if self.chance(0.7 if name == "lazy" else 0.3)}
        has_modes = "modes" in self.features and "combined" not in self.features
        self.modes = ["DEFAULT_MODE", "One", "Two"][: self.random.randint(2, 3) if has_modes else 1]
        self.tokens = [f"R{number}" for number in range(self.random.randint(2, 4) * len(self.modes))]
        self.names = self.tokens + ["F0", "F1"]
        # No rule refers to these: ANTLR refuses a loop that can take no character, and is slow on large rules.
        self.unfit, self.may_be_empty = set(), set()

    def chance(self, share):
        return self.random.random() < share

    def uses(self, feature, share):
        return feature in self.features and self.chance(share)

    def solid(self, later, depth):
        """An element that takes at least one character, as the inside of a loop must."""
        if depth > 0 and self.chance(0.3):
            return "(" + " | ".join(self.sequence(later, depth - 1) for _ in range(self.random.randint(1, 3))) + ")"
        if later and self.chance(0.2):
            return self.random.choice(later)
        return self.random.choice(LITERALS if self.chance(0.6) else SETS)

    def repeat(self, later, depth, signs):
        return self.solid(later, depth) + self.random.choice(signs) + ("?" if self.uses("lazy", 0.5) else "")

    def sequence(self, later, depth, own=None):
        parts = [self.repeat(later, depth, "?*+") for _ in range(self.random.randint(0, 2))]
        if own and self.uses("empty", 0.2):
            self.may_be_empty.add(own)
        else:
            parts += [self.solid(later, depth) for _ in range(self.random.randint(1, 2))]
        self.random.shuffle(parts)
        if own and self.uses("eof", 0.3):
            end = self.random.choice(["EOF", "EOF?", "('c' | EOF)"])
            parts = [end] if self.chance(0.3) else [*parts, end]
        return " ".join(parts)

    def commands(self):
        chosen = []
        if self.uses("commands", 0.6):
            kinds = ["skip", "more", "more", "channel(HIDDEN)", f"type({self.random.choice(self.tokens)})"]
            chosen.append(self.random.choice(kinds))
        while len(self.modes) > 1 and self.chance(0.1 if "ode" in "".join(chosen) else 0.6):
            mode = self.random.choice(self.modes)
            chosen.append(self.random.choice([f"pushMode({mode})", f"mode({mode})", "popMode"]))
        return chosen

    def rule(self, name):
        later = [other for other in self.names[self.names.index(name) + 1 :] if other not in self.unfit]
        count = self.random.choice([1, 1, 2, 3])
        while len(body := " | ".join(self.sequence(later, 1, name) for _ in range(count))) > MOST_CHARACTERS:
            pass
        if self.uses("recursion", 0.3):
            body = self.random.choice(RECURSIVE).replace("X", name) + (f" | {body}" if self.chance(0.3) else "")
        if "EOF" in body or name in self.may_be_empty or len(body) > MOST_CHARACTERS / 2:
            self.unfit.add(name)
        options = " options { caseInsensitive = false; }" if self.uses("case", 0.3) else ""
        if name not in self.tokens:
            return f"fragment {name}{options}: {body};"
        if self.chance(0.2):
            body = self.random.choice(LITERALS)
        commands = ", ".join(self.commands())
        if commands:
            body = f"({body}) -> {commands}" if "|" in body else f"{body} -> {commands}"
        return f"{name}{options}: {body};"

    def grammar(self, name):
        rules = {rule: self.rule(rule) for rule in reversed(self.names)}
        lines = [f"grammar {name};" if "combined" in self.features else f"lexer grammar {name};"]
        if "case" in self.features:
            lines.append("options { caseInsensitive = true; }")
        if "combined" in self.features:
            lines.append("start: " + " ".join(self.random.sample(LITERALS, 3)) + ";")
        for index, mode in enumerate(self.modes):
            lines += [f"mode {mode};"] if index else []
            lines += map(rules.get, self.tokens[index :: len(self.modes)])
            lines += [f"OTHER{index}: .;"] if self.chance(0.6) else []
        return "\n".join([*lines, rules["F0"], rules["F1"], ""])
