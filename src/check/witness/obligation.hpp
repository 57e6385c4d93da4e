#pragma once

#include "check/witness/chain.hpp"

namespace surd::witness {

struct Goal {
  Expr formula;
  std::string failure;  ///< What is wrong where it is false.
  /// If it is a choice: for each alternative, its name and its goals.
  std::vector<Goal> parts{};
};

/// The goals hold in each state in which the hypotheses do. Each partial operation in it is guarded, so its
/// truth does not depend on what an undefined one gives.
struct Query {
  Exprs hypotheses{};
  std::vector<Goal> goals{};
  std::vector<std::pair<std::string, Expr>> shown{};  ///< What a counterexample gives values for.

  void require(Expr formula, const std::function<std::string()>& failure) {
    if (formula->op != imp::Op::True) goals.push_back({formula, failure()});
  }

  Expr formula(Pool& pool) const {
    Exprs wanted;
    for (const Goal& goal : goals) wanted.push_back(goal.formula);
    return pool.implication(pool.all(hypotheses), pool.all(wanted));
  }
};

/// Brief leaves out hypotheses that seem beside the point, so that only Whole can be refuted.
enum class Detail { Brief, Whole };
using Question = std::function<Query(Detail)>;

/// In the order of how bad they are.
enum class Outcome { Proved, Assumed, Unknown, Error, Refuted };

using State = std::vector<std::pair<std::string, std::string>>;

struct Obligation {
  /// What follows if the question has no proof.
  enum class Need {
    Required,  ///< The witness is not accepted.
    Carried,   ///< Likewise, but a counterexample may be out of reach.
    Optional,  ///< It is assumed.
    Vacuity,   ///< Nothing; a proof shows that no run gets past the place.
  };

  std::string id{};
  std::string kind{};
  Location where{};
  std::string statement{};
  Need need = Need::Required;
  Question question{};             ///< None for an assumption.
  const System* system = nullptr;  ///< For a claim about one program: a run of it can refute it at `place`.
  Place place = 0;

  Outcome outcome = Outcome::Proved;
  std::string settled_by{};
  std::string note{};
  State state{};
};

using Obligations = std::vector<Obligation>;

}  // namespace surd::witness
