#include "cli/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <ostream>

#include "certificate/opaque.hpp"
#include "transform/measure.hpp"

namespace surd {
namespace {

constexpr std::size_t kMostPlaces = 8;

std::string count_text(std::uint64_t count) {
  return count >= Measures::kVeryMany ? "1e9+" : std::to_string(count);
}

}  // namespace

void print_measures(std::ostream& out, const Certificate& certificate, const OutputRecord& output) {
  std::size_t width = std::string_view("definition").size();
  const auto name_of = [&](std::size_t i) -> const std::string& {
    return output.theorems.empty() ? certificate.theorems[i].target->name : output.theorems[i].target;
  };
  for (std::size_t i = 0; i < certificate.theorems.size(); ++i) width = std::max(width, name_of(i).size());
  const auto row = [width](const std::string& name, const std::array<std::string, 4>& cells) {
    return fmt::format("{:<{}}  {:>5}  {:>10}  {:>6}  {:>6}\n", name, width, cells[0], cells[1], cells[2],
                       cells[3]);
  };
  std::string table = row("definition", {"roots", "sign tests", "degree", "size"});
  const std::vector<Measures> all = measure(certificate);
  for (std::size_t i = 0; i < all.size(); ++i) {
    const Measures& m = all[i];
    table += row(name_of(i),
                 {count_text(m.roots), count_text(m.sign_tests), count_text(m.degree), count_text(m.size)});
  }
  out << (all.empty() ? "No definition has a test, a root or a quotient to transform.\n" : table);
}

void print_inexact_tests(std::ostream& out, const Certificate& certificate) {
  for (const InexactTest& test : inexact_tests(certificate)) out << test.message() << '\n';
}

void print_basis(std::ostream& out, const Certificate& certificate, const OutputRecord& output) {
  const Language source = certificate.source.language;
  if (source != output.language) {
    out << fmt::format("The {} lemmas are about a translation of the source, which is trusted{}.\n",
                       source == Language::Pvs ? "Coq" : "PVS",
                       source == Language::Pvs ? ", and hold where its _defined predicates do" : "");
    return;
  }
  std::vector<std::string> places;
  for (const Function* function : source_functions(certificate)) {
    const Domain* domain = certificate.definedness.of(function);
    for (const Condition& condition : domain == nullptr ? std::span<const Condition>() : domain->conditions) {
      const bool radicand = condition.kind == Condition::Kind::Radicand;
      if (!radicand && condition.kind != Condition::Kind::Divisor) continue;
      places.push_back(places.size() >= kMostPlaces
                           ? ""
                           : fmt::format("  {}: in {}, {}\n", condition.place->text(), function->name,
                                         radicand ? "the radicand is not negative" : "the divisor is not 0"));
    }
  }
  if (places.empty()) return;
  out << "The PVS proofs rest on the source's own types and TCCs, which say that:\n"
      << fmt::format("{}", fmt::join(places, ""));
  if (places.size() > kMostPlaces)
    out << fmt::format("  and {} more of this kind\n", places.size() - kMostPlaces);
}

Status print_verdicts(Streams streams, Language language, const ProverReport& report) {
  constexpr std::array kWords{"proved", "proved, incomplete", "not checked", "FAILED"};
  const char* prover = language == Language::Pvs ? "proveit" : "coqc";
  for (const FormulaVerdict& formula : report.formulas) {
    streams.out << fmt::format("{}: {}: {}\n", prover, formula.name,
                               kWords.at(static_cast<std::size_t>(formula.verdict)));
  }
  if (report.verdict >= Verdict::Undecided) {
    streams.err << fmt::format("surd: error: {}\n", report.message);
    return report.verdict == Verdict::Failed ? kRefuted : kUndecided;
  }
  std::string basis;
  if (language == Language::Coq && !report.rests_on.empty()) {
    basis = fmt::format(", on the axioms of Reals alone: {}", fmt::join(report.rests_on, ", "));
  } else if (report.verdict == Verdict::Relative) {
    basis = report.rests_on.empty()
                ? "; some rest on library lemmas whose proofs have not been run here"
                : fmt::format("; some rest on formulas of the source that are NOT proved: {}",
                              fmt::join(report.rests_on, ", "));
  }
  streams.out << fmt::format("{} accepts all {} formulas{}.\n", prover, report.formulas.size(), basis);
  return kDone;
}

Status worse(Status a, Status b) {
  return a == kRefuted || b == kRefuted ? kRefuted : std::max(a, b);
}

}  // namespace surd
