#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "core/theory.hpp"

namespace surd {

enum class Solver { SmtLib, Yices };

/// The commands of an SMT-LIB or Yices file. Their terms are dags without lets, calls, roots and quotients. A
/// variable in them is a declared constant, a fraction or a test.
struct Script {
  struct Command {
    enum class Kind {
      Declare,  ///< The constant terms[0].
      Define,   ///< `name` is terms[0].
      Macro,    ///< A definition that terms never name: they have its body instead.
      Assert,   ///< terms[0], with the label `name` if that is not empty.
      Assume,   ///< A check under `terms`.
      Show,     ///< The values of `terms`; it has none if they are not all exact.
      Check,
      Push,
      Pop,
      ResetAssertions,
      Reset,
      ShowModel,
      ShowCore,
      ShowAssumptions,
      Echo,  ///< The text `name`.
      Exit,
      Setting,  ///< The logic, an option, or a note.
      Foreign,  ///< Anything else. It has no root and no quotient.
    };

    Kind kind = Kind::Foreign;
    Location where{};
    std::string_view lead{};  ///< The blanks and comments before it.
    std::string_view text{};  ///< As written; empty if it is no command of the file.
    bool rewritten = false;   ///< The text has a root or a quotient, or there is none yet.
    std::string name{};
    TermList terms{};
    bool integer = false;     ///< Declare and Define: the sort is that of the integers.
    std::uint64_t level = 0;  ///< How many pushes are open after it.
  };

  /// A comparison with a root or a quotient: one of the theory's functions, on exact arguments. Its body is
  /// the comparison under premises `sign implies ...`, which hold of the arguments wherever the test is used.
  struct Test {
    std::size_t function = 0;
    TermList arguments;
  };

  Solver solver = Solver::SmtLib;
  std::vector<Command> commands;
  std::string_view tail;                          ///< What follows the last command.
  std::unordered_map<Term, mpq_class> fractions;  ///< Positive and not whole. To a solver they are exact.
  std::unordered_map<Term, Test> tests;
  std::unordered_set<std::string> symbols;  ///< All that the file has, which new names avoid.
  Theory theory;                            ///< Total, as Coq's functions are.
};

}  // namespace surd
