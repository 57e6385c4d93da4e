#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emitters/common/fold.hpp"
#include "emitters/common/text.hpp"
#include "emitters/smt/emit.hpp"
#include "emitters/smt/lowering.hpp"
#include "emitters/smt/term_text.hpp"
#include "emitters/yices/syntax.hpp"

namespace surd {
namespace solver_output {
namespace {

using Command = Script::Command;

std::string commented(std::string_view text) {
  std::string comment = "; ";
  for (const char c : text)
    comment += c == '\n' || c == '\r' ? std::string_view("\n; ") : std::string_view(&c, 1);
  return comment + "\n";
}

class ScriptWriter {
 public:
  ScriptWriter(Terms& terms, const Script& script, const Certificate& certificate, Solver solver)
      : terms_(terms),
        script_(script),
        source_(certificate.source),
        solver_(solver),
        translates_(solver != script.solver),
        vocabulary_{solver == Solver::Yices ? yices_syntax() : smtlib_syntax()},
        lowering_(terms, true) {
    for (const Theorem& theorem : certificate.theorems) {
      if (theorem.keeps_parameters()) targets_.emplace(theorem.source, theorem.target);
    }
    for (const auto& [variable, value] : script.fractions)
      vocabulary_.written[variable] = syntax_.number(value);
    for (const std::string& symbol : script.symbols) {
      if (!translates_) vocabulary_.names.reserve(symbol);
    }
  }

  std::string write() {
    std::string out = "; Written by surd.\n" + (translates_ ? syntax_.preamble(script_.commands) : "");
    for (const Command& command : script_.commands) {
      const bool fresh = translates_ || command.rewritten;
      // A comment, or a command that the file does not have, ends its own line.
      out.append(command.lead.substr(out.ends_with('\n') && command.lead.starts_with('\n') ? 1 : 0));
      out += fresh ? text_of(command) : std::string(command.text);
      if (fresh && command.text.empty()) out += '\n';
      take_note(command, fresh);
    }
    out += script_.tail.substr(out.ends_with('\n') && script_.tail.starts_with('\n') ? 1 : 0);
    return out.ends_with('\n') ? out : out + '\n';
  }

 private:
  using Kind = Command::Kind;

  /// The target of a test on its arguments. Its premises hold, so they are dropped.
  Term decided(const Script::Test& test) {
    const auto target = targets_.find(source_.functions.at(test.function));
    if (target == targets_.end())
      throw Error(Fault::Rejected, source_.functions[test.function]->location,
                  "no theorem covers this comparison");
    const Function& function = *target->first;
    TermMap replacements;
    for (Term body = function.body; body->op == Op::Implies; body = body->args[1])
      replacements[body->args[0]] = terms_.truth(true);
    for (std::size_t i = 0; i < test.arguments.size(); ++i)
      replacements[function.parameters[i]] = resolved(test.arguments[i]);
    return instance(terms_, lowering_.parts(target->second).front()->body, replacements);
  }

  Term resolved(Term term) {
    if (const auto found = resolved_.find(term); found != resolved_.end()) return found->second;
    TermList args;
    for (Term arg : term->args) args.push_back(resolved(arg));
    const auto test = script_.tests.find(term);
    Term result = test != script_.tests.end() ? decided(test->second)
                  : term->op == Op::Power     ? power_as_product(terms_, args[0], term->index)
                                              : terms_.rebuild(term, std::move(args));
    return resolved_[term] = result;
  }

  std::string expression(Term term) { return term_text(vocabulary_, vocabulary_.names, resolved(term)); }

  const std::string& new_name(const std::string& name) {
    return last_name_ = syntax_.quoted(translates_ ? vocabulary_.names.fresh(name) : name);
  }

  std::string text_of(const Command& command) {
    const TermList& terms = command.terms;
    switch (command.kind) {
      case Kind::Declare:
        return syntax_.declaration(new_name(*terms[0]->name), terms[0]->type, command.integer);
      case Kind::Define:
        return syntax_.definition(new_name(command.name), {}, terms[0]->type, expression(terms[0]));
      case Kind::Macro: return commented(command.name + " is written out where it is used.");
      case Kind::Assert:
        return syntax_.assertion(expression(terms[0]), command.name.empty() ? "" : new_name(command.name));
      case Kind::Setting: return commented(command.text);
      case Kind::Push:
      case Kind::Pop: {
        const std::uint64_t count = std::max(level_, command.level) - std::min(level_, command.level);
        return join(std::vector(count, syntax_.command(command, {})), " ");
      }
      default: break;
    }
    if (command.kind == Kind::Foreign || (command.kind == Kind::Show && terms.empty())) {
      throw Error::unsupported(
          command.where, fmt::format("surd cannot translate this command to {}; it can only pass it through",
                                     solver_ == Solver::Yices ? "Yices" : "SMT-LIB"));
    }
    std::string definitions;
    std::vector<std::string> operands;
    for (Term term : terms) {
      std::string& text = operands.emplace_back(expression(term));
      const bool literal = text.find('(', text.starts_with("(not ") ? 1 : 0) == std::string::npos;
      if (command.kind != Kind::Assume || solver_ != Solver::Yices || literal) continue;
      const std::string name = vocabulary_.names.numbered("assumption");
      definitions += syntax_.definition(name, {}, term->type, std::exchange(text, name)) + "\n";
    }
    return definitions + syntax_.command(command, operands);
  }

  /// Later terms are written with the names that are in scope.
  void take_note(const Command& command, bool fresh) {
    level_ = command.level;
    const bool resets = command.kind == Kind::Reset || command.kind == Kind::ResetAssertions;
    for (; !defined_.empty() && (resets || defined_.back().first > level_); defined_.pop_back())
      vocabulary_.written.erase(defined_.back().second);
    if (command.kind == Kind::Declare) {
      const std::string& name = fresh ? last_name_ : new_name(*command.terms[0]->name);
      vocabulary_.written[command.terms[0]] = command.integer ? syntax_.as_real(name) : name;
    } else if (command.kind == Kind::Define && (fresh || !command.integer)) {
      Term term = resolved(command.terms[0]);
      if (!term->args.empty() &&
          vocabulary_.written.emplace(term, fresh ? last_name_ : new_name(command.name)).second)
        defined_.emplace_back(level_, term);
    }
  }

  Terms& terms_;
  const Script& script_;
  const Theory& source_;
  Solver solver_;
  bool translates_;
  Vocabulary vocabulary_;
  const Syntax& syntax_ = vocabulary_.syntax;
  Lowering lowering_;
  std::unordered_map<const Function*, const Function*> targets_;
  TermMap resolved_;
  std::vector<std::pair<std::uint64_t, Term>> defined_;
  std::string last_name_;
  std::uint64_t level_ = 0;
};

}  // namespace
}  // namespace solver_output

std::string emit_script(Terms& terms, const Script& script, const Certificate& certificate, Solver solver) {
  return solver_output::ScriptWriter(terms, script, certificate, solver).write();
}

}  // namespace surd
