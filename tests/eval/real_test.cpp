#include "eval/real.hpp"

#include <catch2/catch.hpp>
#include <random>
#include <sstream>

#include "check/process.hpp"
#include "core/diagnostic.hpp"
#include "eval/print.hpp"

using namespace surd;

namespace {

Real root(const Real& value) {
  return value.sqrt();
}

Real tiny() {
  return 1 / Real(10).power(80);
}

/// Both sides are equal, and a nudge far below the first precision is still seen.
void check_tie(const Real& a, const Real& b) {
  CHECK((a - b).sign() == 0);
  CHECK((a + tiny() - b).sign() == 1);
  CHECK((a - tiny() - b).sign() == -1);
}

std::vector<Real> roots_of_primes(std::size_t count) {
  std::vector<Real> roots;
  for (mpz_class prime = 2; roots.size() < count; mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t())) {
    roots.push_back(root(mpq_class(prime)));
  }
  return roots;
}

/// A number, and the same number for Z3.
struct Twin {
  Real value;
  std::string text;

  explicit Twin(long n)
      : value(n), text(n < 0 ? "(- " + std::to_string(-n) + ".0)" : std::to_string(n) + ".0") {}
  Twin(Real number, std::string written) : value(std::move(number)), text(std::move(written)) {}

  Twin operator+(const Twin& b) const { return {value + b.value, "(+ " + text + " " + b.text + ")"}; }
  Twin operator-(const Twin& b) const { return {value - b.value, "(- " + text + " " + b.text + ")"}; }
  Twin operator*(const Twin& b) const { return {value * b.value, "(* " + text + " " + b.text + ")"}; }
};

/// Makes random numbers, and for each sign that it takes, the question to Z3 whether that sign is right.
class Questions {
 public:
  explicit Questions(unsigned seed) : random_(seed) {}

  void add_round() {
    atoms_.clear();
    atoms_.push_back(sqrt_of(Twin(2 + below(11))));
    atoms_.push_back(sqrt_of(below(2) == 0 ? Twin(2 + below(11)) : small() + atoms_[0]));
    if (below(3) == 0) atoms_.push_back(sqrt_of(Twin(2 + below(30))));
    const Twin first = expression(2);
    const Twin gap = near_identity(first, expression(1));
    const Twin billion(1'000'000'000);
    const Twin nudge = quotient(Twin(below(3) - 1), billion * billion * billion * billion * billion);
    const int side = sign(below(3) == 0 ? gap + nudge : gap);
    if (side == 0 && gap.value.rational() == nullptr) ++ties;
  }

  std::vector<std::string> asked;
  int ties = 0;

 private:
  long below(long bound) { return static_cast<long>(random_() % bound); }
  Twin small() { return Twin(below(7) - 3); }

  int sign(const Twin& x) {
    const int side = x.value.sign();
    const char* relation = side == 0 ? "=" : side > 0 ? ">" : "<";
    asked.push_back(std::string("(simplify (") + relation + " " + x.text + " 0.0) :max_degree 8)\n");
    return side;
  }

  Twin sqrt_of(const Twin& x) {
    const int side = sign(x);
    if (side == 0) return x;
    const Twin size = side < 0 ? Twin(0) - x : x;
    return {size.value.sqrt(), "(^ " + size.text + " 0.5)"};
  }

  Twin quotient(const Twin& a, const Twin& b) {
    return sign(b) == 0 ? a : Twin(a.value / b.value, "(/ " + a.text + " " + b.text + ")");
  }

  Twin expression(int depth) {
    if (depth == 0) return below(3) == 0 ? small() : atoms_[below(static_cast<long>(atoms_.size()))];
    const Twin a = expression(depth - 1);
    const Twin b = expression(depth - 1);
    switch (below(6)) {
      case 0: return a * b;
      case 1: return quotient(a, b);
      case 2:
      case 3: return a - b;
      default: return a + b;
    }
  }

  /// A difference that is often 0, and is not if the signs of `a` and `b` are unlucky.
  Twin near_identity(const Twin& a, const Twin& b) {
    switch (below(6)) {
      case 0: return sqrt_of(a * a) - a;
      case 1: return sqrt_of(a * a + Twin(2) * a * b + b * b) - a - b;
      case 2: return quotient(a * a - b * b, a + b) - a + b;
      case 3: return sqrt_of(atoms_[0] * atoms_[0] * b * b) - atoms_[0] * b;
      case 4: return sqrt_of(Twin(8) * atoms_[0]) - Twin(2) * sqrt_of(atoms_[0] + atoms_[0]) + b - b;
      default: return a - b;
    }
  }

  std::mt19937 random_;
  std::vector<Twin> atoms_;
};

void check_against_z3(unsigned seed, int rounds) {
  Questions questions(seed);
  for (int i = 0; i < rounds; ++i) questions.add_round();
  CHECK(questions.ties > rounds / 4);
  Command z3{.arguments = {"z3", "-in", "pp.single_line=true"}};
  for (const std::string& question : questions.asked) z3.input += question;
  const ProcessResult result = run_process(z3);
  INFO("z3 " << result.describe());
  REQUIRE(result.succeeded());
  std::istringstream answers(result.output);
  // Z3 can take hours on numbers of a high degree, and is told to leave those unanswered.
  std::size_t confirmed = 0;
  for (const std::string& question : questions.asked) {
    std::string answer;
    std::getline(answers, answer);
    INFO(question);
    REQUIRE(answer != "false");
    if (answer == "true") ++confirmed;
  }
  CHECK(confirmed > questions.asked.size() * 95 / 100);
}

}  // namespace

TEST_CASE("signs and ties agree with Z3's algebraic numbers") {
  check_against_z3(1, 300);
}

TEST_CASE("many more signs and ties agree with Z3's algebraic numbers", "[.long]") {
  check_against_z3(GENERATE(range(2U, 12U)), 1000);
}

TEST_CASE("roots that depend on each other") {
  check_tie(root(2) * root(3), root(6));
  check_tie(root(6) * root(10), 2 * root(15));
  check_tie(root(2) + root(8), root(18));
  check_tie(root(Real(1) / 2), 1 / root(2));
  const Real large = Real(1'000'003) * 1'000'003;
  check_tie(root(large * 1'000'033), 1'000'003 * root(1'000'033));
}

TEST_CASE("nested roots that are not as deep as they look") {
  check_tie(root(5 + 2 * root(6)), root(2) + root(3));
  check_tie(root(3 - 2 * root(2)), root(2) - 1);
  check_tie(root(2 + root(3)) - root(2 - root(3)), root(2));
  check_tie(root(2 + root(2)) * root(2 - root(2)), root(2));
  check_tie(root(4 + 3 * root(2)), root(root(2)) * (1 + root(2)));
  check_tie(root(5) + root(22 + 2 * root(5)),
            root(11 + 2 * root(29)) + root(16 - 2 * root(29) + 2 * root(55 - 10 * root(29))));
}

TEST_CASE("ties with six roots, side by side or nested") {
  const bool nested = GENERATE(false, true);
  const auto make = [nested] {
    Real sum = 1;
    for (const long n : {2, 3, 5, 7, 11, 13}) sum = nested ? root(n + sum) : sum + root(n) / n;
    return sum;
  };
  const Real a = make();
  const Real b = make();
  check_tie((a + 1) * (a - 1), b * b - 1);
  check_tie(1 / a + 1 / (a + 1), (2 * b + 1) / (b * b + b));
  check_tie(root(a * a), b);
  check_tie(root(a) * root(a + 1), root(b * b + b));
}

TEST_CASE("ties with forty roots, also under a quotient") {
  const std::vector<Real> roots = roots_of_primes(40);
  Real forth;
  Real back;
  for (const Real& r : roots) forth = forth + r;
  for (const Real& r : roots_of_primes(40)) back = r + back;
  check_tie(forth, back);
  check_tie(3 / forth, 6 / (back + back));
}

TEST_CASE("a long chain that loses precision at each step") {
  Real x = 1;
  for (int i = 0; i < 2000; ++i) {
    x = x * root(2) - x;
    REQUIRE(x.sign() == 1);
  }
  CHECK((x * (root(2) + 1).power(2000) - 1).sign() == 0);
}

TEST_CASE("a divisor may be too near to 0 for the first interval") {
  CHECK((1 / (root(2) - root(2 + tiny()))).sign() == -1);
  CHECK_THROWS_AS(1 / (root(8) - 2 * root(2)), std::domain_error);
  CHECK_THROWS_AS(root(root(2) - root(2 + tiny())), std::domain_error);
}

TEST_CASE("integers are recognised") {
  CHECK((root(2) * root(18)).is_integer());
  CHECK((root(2) * root(18) - 6).is_integer());
  CHECK((-root(3) * root(3)).is_integer());
  CHECK_FALSE((root(2) * root(18) - tiny()).is_integer());
  CHECK_FALSE(root(Real(10).power(100) + 1).is_integer());
  CHECK_FALSE((Real(7) / 2).is_integer());
}

TEST_CASE("decimals are correctly rounded") {
  CHECK(decimal_text(Real(2) / 3) == "0.66666666666666666667");
  CHECK(decimal_text(Real(1) / 8, 2) == "0.12");
  CHECK(decimal_text(Real(3) / 8, 2) == "0.38");
  CHECK(decimal_text(root(2) * root(2) / 16, 2) == "0.12");
  CHECK(decimal_text(root(2) * root(2 + tiny()) / 16, 2) == "0.13");
  CHECK(decimal_text(1 - tiny()) == "1.0000000000000000000");
  CHECK(decimal_text(Real(-9995) / 10, 3) == "-1.00e3");
  CHECK(decimal_text(tiny() * root(2), 5) == "1.4142e-80");
  CHECK(decimal_text(Real(-1) / 4000) == "-0.00025");
  CHECK(decimal_text(1200) == "1200");

  std::mt19937 random(7);
  for (int i = 0; i < 200; ++i) {
    const mpz_class n = 2 + 4 * (random() % 24);
    mpz_class scaled;
    mpz_ui_pow_ui(scaled.get_mpz_t(), 100, 19 + i);
    std::string expected = mpz_class((sqrt(4 * n * scaled) + 1) / 2).get_str();
    CHECK(decimal_text(root(mpq_class(n)), 20 + i) == expected.insert(1, "."));
  }
}

TEST_CASE("numbers print in their tidy form") {
  const auto text = [](const Real& number) { return exact_text(Value::of_number(number)); };
  CHECK(text(2 / (root(5) - 1)) == "(1 + sqrt(5))/2");
  CHECK(text(root(8)) == "2*sqrt(2)");
  CHECK(text(-1 / root(2)) == "-sqrt(2)/2");
  CHECK(text(root(3 - root(8))) == "sqrt(2) - 1");
  CHECK(text(root(6) * root(10) - root(2) + 1) == "1 - sqrt(2) + 2*sqrt(15)");
  CHECK(text(root(8 + 4 * root(2))) == "2*sqrt(2 + sqrt(2))");
  CHECK(text(root(2) / root(18)) == "1/3");

  const auto line = [](const Real& number) { return to_string(Value::of_number(number)); };
  CHECK(line(root(2) * root(8)) == "4");
  CHECK(line(root(8) - 2 * root(2)) == "0");
  CHECK(line(Real(1) / 3) == "1/3 = 0.33333333333333333333");
  CHECK(line(root(2) / root(8)) == "1/2 = 0.5");
  CHECK(line(root(2)) == "sqrt(2) = 1.4142135623730950488");

  Real sum;
  for (const Real& r : roots_of_primes(7)) sum = sum + r;
  CHECK(text(1 / sum) == "1/(sqrt(2) + sqrt(3) + sqrt(5) + sqrt(7) + sqrt(11) + sqrt(13) + sqrt(17))");
  Real nest = 1;
  for (int i = 0; i < 100; ++i) nest = root(1 + nest);
  CHECK(line(nest) == "about 1.6180339887498948482");
}

TEST_CASE("absurd numbers stop at a limit") {
  const auto squared = [](Real x, int times) {
    for (int i = 0; i < times; ++i) x = x * x;
    return x;
  };
  CHECK_THROWS_AS(squared(3, 100), Error);
  CHECK(squared(1 + root(2), 100).sign() == 1);
  CHECK_THROWS_AS(decimal_text(squared(1 + root(2), 100)), Error);
}
