"""Inequalities with square roots, for bench/solvers. Each comes as a true claim and as a near miss."""

import re
from dataclasses import dataclass
from typing import Iterator

# The name, the variables that are positive, those of any sign, the two sides of `left <= right`, and a factor
# on the right side that makes it false. [t] is the root of t.
CLAIMS = [
    ("means", "a b", "", "[(* a b)]", "(/ (+ a b) 2)", "0.99"),
    ("harmonic", "a b", "", "(/ 2 (+ (/ 1 a) (/ 1 b)))", "[(* a b)]", "0.99"),
    ("quadratic mean", "", "a b c", "(/ (+ a b c) 3)", "[(/ (+ (* a a) (* b b) (* c c)) 3)]", "0.99"),
    ("subadditive", "a b", "", "[(+ a b)]", "(+ [a] [b])", "0.99"),
    ("concave", "a b", "", "(+ [a] [b])", "[(* 2 (+ a b))]", "0.99"),
    ("concave 3", "a b c", "", "(+ [a] [b] [c])", "[(* 3 (+ a b c))]", "0.99"),
    ("Cauchy", "", "a b c d", "(+ (* a c) (* b d))", "(* [(+ (* a a) (* b b))] [(+ (* c c) (* d d))])", "0.99"),
    ("triangle", "", "a b c d", "[(+ (* (+ a c) (+ a c)) (* (+ b d) (+ b d)))]",
     "(+ [(+ (* a a) (* b b))] [(+ (* c c) (* d d))])", "0.99"),
    ("gap", "a", "", "(- [(+ a 1)] [a])", "(/ 1 (* 2 [a]))", "0.99"),
    ("nested", "a", "", "[(+ a [a])]", "(+ [a] 0.5)", "0.99"),
    ("nested 3", "a", "", "[(+ a [(+ a [a])])]", "(+ [a] 1)", "0.8"),
    ("unit vector", "r", "a b", "(/ (+ a b) [(+ (* a a) (* b b) r)])", "[2]", "0.99"),
    ("larger root", "a c", "b", "(/ (- [(+ (* b b) (* 4 a c))] b) (* 2 a))", "(+ (/ (abs b) a) [(/ c a)])", "0.99"),
    ("products", "a b c", "", "(+ [(* a b)] [(* b c)] [(* c a)])", "(+ a b c)", "0.99"),
    ("mirror", "", "a", "[18]", "(+ [(+ (* a a) 1)] [(+ (* (- 3 a) (- 3 a)) 4)])", "0.99"),
]
INNERMOST_ROOT = re.compile(r"\[([^][]*)\]")


@dataclass
class Problem:
    name: str
    status: str
    declarations: str
    formula: str

    def script(self, logic: str, more: str, formula: str) -> str:
        return f"(set-logic {logic})\n{self.declarations}{more}(assert {formula})\n(check-sat)\n"

    def with_sqrt(self, logic: str) -> str:
        return self.script(logic, "", self.formula.replace("[", "(sqrt ").replace("]", ")"))

    def with_powers(self) -> str:
        return self.script("ALL", "", self.formula.replace("[", "(^ ").replace("]", " 0.5)"))

    def with_variables(self) -> str:
        """The usual encoding by hand. Every radicand here is known not to be negative."""
        formula, more = self.formula, ""
        while root := INNERMOST_ROOT.search(formula):
            name = f"s{more.count('declare')}"
            more += f"(declare-const {name} Real)\n(assert (and (>= {name} 0) (= (* {name} {name}) {root[1]})))\n"
            formula = formula.replace(root[0], name)
        return self.script("QF_NRA", more, formula)


def problems() -> Iterator[Problem]:
    for name, positive, free, left, right, factor in CLAIMS:
        declarations = "".join(f"(declare-const {one} Real)\n" for one in f"{positive} {free}".split())
        declarations += "".join(f"(assert (> {one} 0))\n" for one in positive.split())
        yield Problem(name, "unsat", declarations, f"(> {left} {right})")
        yield Problem(f"{name}, near miss", "sat", declarations, f"(> {left} (* {factor} {right}))")
