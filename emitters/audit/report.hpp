#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "core/theory.hpp"

namespace surd {

/// What an audit found, as text that only has to be laid out. docs/audit.md describes the parts.
struct AuditReport {
  enum class Status { Proved, Refuted, Assumed, Unknown, Error };

  struct Argument {
    std::string name;
    std::string value;
  };
  using Input = std::vector<Argument>;

  struct Obligation {
    std::string id{};
    std::string kind{};
    std::string definition{};
    Location location{};
    std::string given{};  ///< The definition's own hypotheses.
    std::string statement{};
    Status status = Status::Unknown;
    std::string settled_by{};
    std::string note{};
    std::optional<Input> input{};         ///< One on which the statement is false.
    bool pvs_rests_on = false;            ///< The PVS proofs take it from the source's TCCs.
    std::optional<std::size_t> target{};  ///< The output definition that proves it, and at which step.
    std::size_t step = 0;
  };

  /// A definition of the source.
  struct Definition {
    std::string name{};
    Location location{};
    Status defined = Status::Unknown;  ///< On every input of its types, following calls.
    std::string settled_by{};
    std::string note{};
    std::optional<Input> input{};         ///< One on which it is not.
    Status satisfiable = Status::Proved;  ///< Some input has its types.
  };

  /// A comparison that rounding can flip.
  struct Test {
    std::string definition;
    Location location;
    std::string statement;
    bool polynomial;  ///< No root or quotient flows into it.
  };

  /// Doubles on which double and exact arithmetic decide a test differently.
  struct Flip {
    std::string definition;
    Input input;
    Location location;
    std::string exact;
    std::string rounded;
    bool changes_result;
    std::string command;  ///< Shows it again.
  };

  struct Template {
    std::string role;
    Location location;
    std::string values;
    std::string side;
    std::size_t instances;
  };

  struct Step {
    std::string rule;
    std::string fact;
    std::vector<std::uint32_t> premises;
  };

  /// A definition of the output.
  struct Target {
    std::string name{};
    std::string lemma{};
    std::string source{};  ///< Empty for a comparison operator.
    Location source_location{};
    Location location{};
    std::vector<Template> templates{};
    std::vector<std::string> abbreviations{};  ///< Those that the steps use.
    std::vector<Step> steps{};
  };

  /// A let variable, or a function's input or output, that a root or a quotient flows into.
  struct Item {
    enum class Kind { Variable, Input, Output };

    Kind kind;
    std::string name;
    Location location;
    std::vector<std::size_t> depends_on;
  };

  /// A function of the C output.
  struct CFunction {
    std::string name;
    std::string definition;
    Location location;
    std::size_t stack_bytes;
    std::int64_t integer_bits;
    double error;  ///< Of its real results, in units of their last place; 0 if it has none.
  };

  std::string subject;
  Language language = Language::Pvs;
  /// It is about an imperative program, which has no `language`, definitions, flips, targets or graph.
  bool program = false;
  std::vector<SourcePtr> sources;
  std::vector<SourcePtr> outputs;
  std::vector<Obligation> obligations;
  std::vector<Definition> definitions;
  std::vector<Test> tests;
  std::vector<Flip> flips;
  std::vector<Target> targets;
  std::vector<Item> graph;
  std::vector<CFunction> c_functions;
  std::string c_obstacle;  ///< Why the source has no C.
  std::vector<std::string> warnings;
  std::vector<std::string> trusted;

  std::size_t count(Status status) const;
};

constexpr std::size_t kAuditStatuses = 5;

const char* status_name(AuditReport::Status status);
/// Whether a definition is defined on every input, in words.
const char* defined_text(AuditReport::Status status);
/// "x = 1, v = (0, 1/2)"
std::string input_text(const AuditReport::Input& input);
/// "0.52 ulp", or "exact" for a function without real results.
std::string error_text(const AuditReport::CFunction& function);
/// "33 obligations: 31 proved, 2 refuted"
std::string summary_text(const AuditReport& report);

std::string audit_table(const AuditReport& report);
std::string audit_json(const AuditReport& report);

}  // namespace surd
