#include "emitters/smt/syntax.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "emitters/common/text.hpp"

namespace surd::solver_output {
namespace {

constexpr std::string_view kSmtReserved =
    " ! _ as let exists forall match par BINARY DECIMAL HEXADECIMAL NUMERAL STRING assert echo exit pop push "
    "reset ";
// Those of the standard, and those that Z3 or cvc5 add to arithmetic.
constexpr std::string_view kSmtOperators =
    "true false not and or xor => = distinct ite if iff implies + - * / ^ < <= > >= abs div mod rem to_real"
    " to_int is_int divisible sqrt exp sin cos tan pi euler Real Int Bool";

std::string smtlib_name(std::string_view name) {
  std::string legal(name);
  std::replace_if(
      legal.begin(), legal.end(), [](char c) { return c == '|' || c == '\\'; }, '_');
  return legal.starts_with('.') || legal.starts_with('@') ? "x" + legal : legal;
}

const char* smtlib_sort(Type type) {
  return type->is_bool() ? "Bool" : "Real";
}

class SmtLibSyntax : public Syntax {
 public:
  Names names() const override {
    Names taken(smtlib_name);
    taken.reserve_words(kSmtReserved);
    taken.reserve_words(kSmtOperators);
    return taken;
  }

  std::string quoted(const std::string& name) const override {
    const auto is_simple = [](unsigned char c) {
      return std::isalnum(c) != 0 ||
             std::string_view("~!@$%^&*_-+=<>.?/").find(static_cast<char>(c)) != std::string_view::npos;
    };
    const bool numeric = std::isdigit(static_cast<unsigned char>(name[name.starts_with('-') ? 1 : 0])) != 0;
    const bool plain = !name.empty() && !numeric && std::all_of(name.begin(), name.end(), is_simple) &&
                       !lists(kSmtReserved, name);
    return plain ? name : "|" + name + "|";
  }

  /// As a decimal, if it has one.
  std::string number(const mpq_class& value) const override {
    mpz_class rest;
    const std::size_t twos = mpz_remove(rest.get_mpz_t(), value.get_den_mpz_t(), mpz_class(2).get_mpz_t());
    const std::size_t fives = mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), mpz_class(5).get_mpz_t());
    if (rest != 1) return fmt::format("(/ {}.0 {}.0)", value.get_num().get_str(), value.get_den().get_str());
    const std::size_t places = std::max({twos, fives, std::size_t{1}});
    mpz_class scale;
    mpz_ui_pow_ui(scale.get_mpz_t(), 10, places);
    std::string digits = fmt::format("{:0>{}}", mpq_class(value * scale).get_str(), places + 1);
    return digits.insert(digits.size() - places, ".");
  }

  std::string as_real(const std::string& name) const override { return "(to_real " + name + ")"; }
  std::string_view not_equal() const override { return "distinct"; }

  std::string preamble(const std::vector<Script::Command>& commands) const override {
    std::string text;
    const auto option = [&](const char* name, Kind one, Kind other) {
      const auto needs = [&](const Script::Command& command) {
        return command.kind == one || command.kind == other;
      };
      if (std::any_of(commands.begin(), commands.end(), needs))
        text += fmt::format("(set-option :{} true)\n", name);
    };
    option("global-declarations", Kind::Pop, Kind::ResetAssertions);
    option("produce-models", Kind::ShowModel, Kind::Show);
    option("produce-unsat-cores", Kind::ShowCore, Kind::ShowCore);
    option("produce-unsat-assumptions", Kind::ShowAssumptions, Kind::ShowAssumptions);
    const bool integers = std::any_of(commands.begin(), commands.end(), [](const Script::Command& command) {
      return command.kind == Kind::Declare && command.integer;
    });
    return text + (integers ? "(set-logic QF_NIRA)\n" : "(set-logic QF_NRA)\n");
  }

  std::string declaration(const std::string& name, Type type, bool integer) const override {
    return fmt::format("(declare-fun {} () {})", name, integer ? "Int" : smtlib_sort(type));
  }

  std::string definition(const std::string& name, const std::vector<Parameter>& parameters, Type result,
                         const std::string& body) const override {
    std::vector<std::string> typed;
    typed.reserve(parameters.size());
    for (const Parameter& one : parameters)
      typed.push_back(fmt::format("({} {})", one.name, smtlib_sort(one.type)));
    return fmt::format("(define-fun {} ({}) {}\n  {})", name, join(typed, " "), smtlib_sort(result), body);
  }

  std::string assertion(const std::string& formula, const std::string& label) const override {
    return label.empty() ? "(assert " + formula + ")"
                         : fmt::format("(assert (! {} :named {}))", formula, label);
  }

  std::string command(const Script::Command& command,
                      const std::vector<std::string>& operands) const override {
    switch (command.kind) {
      case Kind::Assume: return "(check-sat-assuming (" + join(operands, " ") + "))";
      case Kind::Show: return "(get-value (" + join(operands, " ") + "))";
      case Kind::Check: return "(check-sat)";
      case Kind::Push: return "(push 1)";
      case Kind::Pop: return "(pop 1)";
      case Kind::ResetAssertions: return "(reset-assertions)";
      case Kind::Reset: return "(reset)";
      case Kind::ShowModel: return "(get-model)";
      case Kind::ShowCore: return "(get-unsat-core)";
      case Kind::ShowAssumptions: return "(get-unsat-assumptions)";
      case Kind::Exit: return "(exit)";
      default: break;
    }
    std::string text;
    for (const char c : command.name) text.append(c == '"' ? 2 : 1, c);
    if (text.ends_with('\n')) text.pop_back();
    return "(echo \"" + text + "\")";
  }

 private:
  using Kind = Script::Command::Kind;
};

}  // namespace

const Syntax& smtlib_syntax() {
  static const SmtLibSyntax syntax;
  return syntax;
}

}  // namespace surd::solver_output
