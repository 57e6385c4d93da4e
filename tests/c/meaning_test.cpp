#include "c/agreement.hpp"
#include "c/doubles.hpp"

namespace surd::test {
namespace {

/// What the generator of programs does not write, and the edges of the filter and of rounding.
const char* const kFeatures = R"(
Side : TYPE = {left, middle, right}
Point : TYPE = [# y : real, x : real, seen : bool #]
golden : real = (1 + sqrt(5)) / 2
tenth : real = 0.1
always : bool = sqrt(2) > 1.4
never : real = 1 / (2 - 2)
side(x, y : real) : Side = IF x < sqrt(y) THEN left ELSIF x = sqrt(y) THEN middle ELSE right ENDIF
turn(s : Side, x : real) : real = CASES s OF left : -x, middle : 1 / x, right : x ENDCASES
moved(p : Point, s : Side, on : bool) : Point =
  (# x := turn(s, p`x), y := p`y / 3, seen := (on IFF p`seen) OR s = side(p`x, 2) #)
same(p, q : Point) : bool = p = q
counted(n : nat, k : below(4), x : real) : bool = n / (k + 1) > x
halved(n, d : int) : bool = counted(n / 2, 1, 1) OR counted(n * n / d, 0, 7)
thirds(x, y : real) : bool = counted((x * x + y) / (3 * y * y + x), 0, 0)
inner(x : real, (y : real | sqrt(x) > 1 / y)) : bool = y > x
strict(x, y : real) : bool = LET unused = sqrt(x) IN y = 0 OR 1 / y > x
lazy(x, y : real) : real = IF x >= 0 AND sqrt(x) > y THEN sqrt(sqrt(x) - y) ELSE 1 / (x - y) ENDIF
product(x, y : real) : real = x * y
sum(x, y : real) : real = x + y
ratio(x, y : real) : real = x / y
root(x : real) : real = sqrt(x)
cancelled(x, y : real) : real = sqrt(x * x + y) - x
nested(x, y : nnreal) : real = (sqrt(x + sqrt(y)) - sqrt(y + sqrt(x))) / (1 + sqrt(x))
perimeter(a, b, c, d, e, f, g, h : nnreal) : real =
  sqrt(a) + sqrt(b) + sqrt(c) + sqrt(d) + sqrt(e) + sqrt(f) + sqrt(g) + sqrt(h)
four(a, b, c, d : nnreal) : bool = sqrt(a) + sqrt(b) < sqrt(c) + sqrt(d)
steep(x, y : real) : bool = x ^ 21 < y ^ 20 * x
vast(x, y : real) : bool = x * 10 ^ 400 < y * (10 ^ 400 + 1)
minute(x, y : real) : bool = x / 10 ^ 400 < y / 10 ^ 401
wide(x, y : real) : bool = x < 2 ^ 1000 AND (y > 1 / 2 ^ 1000 OR x + 1 / 2 ^ 1000 > sqrt(max(y, 1 / 2 ^ 1000)))
close(x : real) : bool = x * 0.1 < x * 0.1000000000000000000000001
clamped(x, y, z : real) : [real, bool] = (max(min(x / 3, y), z), abs(x / 7) <= max(y, z))
bounded((x : real | abs(x) <= 8), (y : nnreal | y < x), s : Sign, (k : int | k = 0 OR k >= 2 AND k < 9)) : bool =
  s * x * x + k > y * y * y
)";

}  // namespace

TEST_CASE("the C means what the source means, for all kinds of parameters, results and failures") {
  Harness harness;
  harness.add(pvs_source(kFeatures));
  const char* const total =
      "Definition f (x y : R) := (sqrt x + 1 / y, if Rlt_dec (x / y) (sqrt y) then x else y).";
  harness.add(std::make_shared<SourceFile>("total.v", coq_source(total)->text()));
  DoubleDice dice(setting("SURD_SEED", 0));
  for (Entry& entry : harness.entries) {
    dice.add_points(entry, setting("SURD_C_POINTS", 3500) / 35);
    if (entry.facts.source->name != "thirds") continue;
    // Quotients that are integers, of several limbs.
    for (int i = 0; i < 20; ++i) entry.points.push_back({-std::ldexp(2, 2 * 30 * i), std::ldexp(1, 30 * i)});
  }
  const Tally tally = Agreement(harness).check(builds(3, 5), true);
  print("Features", tally);
  CHECK(tally.points > 100 * tally.beyond);
  CHECK(tally.points > 2 * tally.undefined);
}

TEST_CASE(
    "sums and products are rounded as the processor rounds them, and a result that is a double is exact") {
  Harness harness;
  harness.add(pvs_source(kFeatures), {"product", "sum", "cancelled"});
  DoubleDice dice(4);
  std::vector<Entry>& entries = harness.entries;
  Doubles wanted;
  for (Entry& entry : entries) {
    for (int i = 0; i < 3000; ++i) {
      double x = dice.extreme();
      double y = dice.percent(50) ? dice.extreme()
                                  : std::ldexp(dice.integer(-9, 9), std::ilogb(x) - dice.integer(4, 57));
      if (&entry == &entries[0] && i % 2 == 0) y = std::ldexp(dice.integer(-9, 9), -dice.integer(0, 60));
      wanted.push_back(&entry == &entries[0] ? x * y : x + y);
      if (&entry == &entries[2]) {
        const int scale = dice.integer(-500, 450);
        x = std::ldexp(dice.integer(0, 1 << 24), scale);
        wanted.back() = std::ldexp(dice.integer(0, 1 << dice.integer(0, 24)), scale);
        y = wanted.back() * (wanted.back() + 2 * x);
      }
      entry.points.push_back({x, y});
    }
  }
  harness.compile({{"gcc", "-O1"}});
  const Doubles output = harness.drive("run");
  Doubles found;
  const double* next = output.data();
  for (const Entry& entry : entries) {
    ++next;
    for (std::size_t i = 0; i < entry.points.size(); ++i, next += 6) found.push_back(next[1]);
  }
  CHECK(std::mismatch(found.begin(), found.end(), wanted.begin()).first - found.begin() ==
        std::ssize(wanted));
}

TEST_CASE("surd's own output, with its signs and stacks, can be a source") {
  Sample sample(
      pvs_source("three(a, b, c : nnreal, x : real) : bool = sqrt(a) + sqrt(b) - sqrt(c) < x\n"
                 "one(q : nnreal, x : real) : bool = sqrt(q) = x"));
  const Emission emission = sample.emit(Language::Coq);
  const auto is_output = [&](const TextFile& file) { return file.name == emission.record.files.back(); };
  const TextFile& output = *std::find_if(emission.files.begin(), emission.files.end(), is_output);
  Harness harness;
  harness.add(std::make_shared<SourceFile>(output.name, output.text), {"three_e", "one_e"});
  DoubleDice dice(5);
  for (Entry& entry : harness.entries) {
    dice.add_points(entry, 150);
    for (Doubles& point : entry.points)
      std::transform(point.begin(), point.end() - 1, point.begin(), [](double x) { return std::abs(x); });
  }
  CHECK(Agreement(harness).check(builds(0, 10), false).points == 300);
}

}  // namespace surd::test
