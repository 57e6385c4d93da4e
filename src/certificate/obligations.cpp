#include "certificate/obligations.hpp"

#include <fmt/core.h>

#include <array>

namespace surd {
namespace {

using Kind = Obligation::Kind;

class Lister {
 public:
  void add_source(const Function* function, const Domain& domain) {
    for (const Condition& condition : domain.conditions) {
      if (condition.kind == Condition::Kind::Subtype) continue;
      add({"", kind_of(condition), function, condition.place, condition.path, condition.claim});
    }
  }

  void add_theorem(const Theorem& theorem, Index number) {
    std::unordered_set<Index> listed;
    const auto proved = [&](Kind kind, const Location* place, Index index) {
      const Step& step = theorem.steps[index];
      if (listed.insert(index).second)
        add({"", kind, theorem.target, place, theorem.literals(step.path), step.fact, number, index});
    };
    for (const Template& shape : theorem.templates) {
      for (const Template::Instance& instance : shape.instances) {
        for (std::size_t i = 0; i < shape.side.size(); ++i)
          proved(Kind::SideCondition, shape.place, instance.evidence[i]);
      }
    }
    listed.clear();
    for (std::size_t i = theorem.side_conditions; i + theorem.shared < theorem.proved_by.size(); ++i) {
      proved(Kind::Equivalence, theorem.steps[theorem.proved_by[i]].place, theorem.proved_by[i]);
    }
  }

  std::vector<Obligation> all;

 private:
  void add(Obligation obligation) {
    obligation.id = ids_.next(obligation.definition->name, obligation.kind);
    all.push_back(std::move(obligation));
  }

  ObligationIds ids_;
};

}  // namespace

const char* kind_name(Kind kind) {
  constexpr std::array kNames{"radicand", "divisor", "call", "side-condition", "equivalence"};
  return kNames.at(static_cast<std::size_t>(kind));
}

Kind kind_of(const Condition& condition) {
  if (condition.kind == Condition::Kind::Radicand) return Kind::Radicand;
  return condition.kind == Condition::Kind::Divisor ? Kind::Divisor : Kind::Call;
}

std::string ObligationIds::next(const std::string& definition, Kind kind) {
  const std::string stem = fmt::format("{}.{}", definition, kind_name(kind));
  return fmt::format("{}.{}", stem, ++counts_[stem]);
}

std::vector<Obligation> obligations(const Certificate& certificate) {
  Lister lister;
  for (const Function* function : source_functions(certificate)) {
    if (const Domain* domain = certificate.definedness.of(function)) lister.add_source(function, *domain);
  }
  for (Index i = 0; i < certificate.theorems.size(); ++i) lister.add_theorem(certificate.theorems[i], i);
  return std::move(lister.all);
}

}  // namespace surd
