#include "emitters/yices/syntax.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "emitters/common/text.hpp"

namespace surd::solver_output {
namespace {

constexpr std::string_view kYicesWords =
    "! * + - -> / /= < <= <=> = => > >= ^ abs and assert bit bitvector bool bool-to-bv ceil check"
    " check-assuming define define-type distinct div divides dump-context echo ef-solve eval exists exit"
    " export-to-dimacs false floor forall help if include int is-int ite lambda let mk-bv mk-tuple mod not"
    " or pop push real reset reset-stats scalar select set-param set-timeout sqrt true tuple tuple-update"
    " update xor";

std::string yices_name(std::string_view name) {
  std::string legal(name);
  const auto ends_a_name = [](unsigned char c) {
    return c <= ' ' || c >= 0x7FU ||
           std::string_view("();:\"").find(static_cast<char>(c)) != std::string_view::npos;
  };
  std::replace_if(legal.begin(), legal.end(), ends_a_name, '_');
  const std::size_t first = legal.starts_with('-') || legal.starts_with('+') ? 1 : 0;
  const bool special = legal.empty() || std::isdigit(static_cast<unsigned char>(legal[first])) != 0 ||
                       legal.starts_with("bv-") || legal.starts_with("show-");
  return special ? "x" + legal : legal;
}

const char* yices_type(Type type) {
  return type->is_bool() ? "bool" : "real";
}

class YicesSyntax : public Syntax {
 public:
  Names names() const override {
    Names taken(yices_name);
    taken.reserve_words(kYicesWords);
    return taken;
  }

  std::string quoted(const std::string& name) const override { return name; }
  std::string number(const mpq_class& value) const override { return value.get_str(); }
  std::string as_real(const std::string& name) const override { return name; }
  std::string_view not_equal() const override { return "/="; }

  std::string preamble(const std::vector<Script::Command>& /*commands*/) const override {
    return "; For products of unknowns, run yices with --logic=QF_NRA.\n";
  }

  std::string declaration(const std::string& name, Type type, bool integer) const override {
    return fmt::format("(define {}::{})", name, integer ? "int" : yices_type(type));
  }

  std::string definition(const std::string& name, const std::vector<Parameter>& parameters, Type result,
                         const std::string& body) const override {
    if (parameters.empty()) return fmt::format("(define {}::{}\n  {})", name, yices_type(result), body);
    std::string types;
    std::vector<std::string> typed;
    for (const Parameter& one : parameters) {
      types.append(yices_type(one.type)) += ' ';
      typed.push_back(one.name + "::" + yices_type(one.type));
    }
    return fmt::format("(define {}::(-> {}{})\n (lambda ({})\n  {}))", name, types, yices_type(result),
                       join(typed, " "), body);
  }

  std::string assertion(const std::string& formula, const std::string& label) const override {
    return fmt::format("(assert {}{}{})", formula, label.empty() ? "" : " ", label);
  }

  std::string command(const Script::Command& command,
                      const std::vector<std::string>& operands) const override {
    using Kind = Script::Command::Kind;
    switch (command.kind) {
      case Kind::Assume: return "(check-assuming " + join(operands, " ") + ")";
      case Kind::Show: return "(eval " + join(operands, ") (eval ") + ")";
      case Kind::Check: return "(check)";
      case Kind::Push: return "(push)";
      case Kind::Pop: return "(pop)";
      case Kind::ResetAssertions:
      case Kind::Reset: return "(reset)";
      case Kind::ShowModel: return "(show-model)";
      case Kind::ShowCore: return "(show-unsat-core)";
      case Kind::ShowAssumptions: return "(show-unsat-assumptions)";
      case Kind::Exit: return "(exit)";
      default: break;
    }
    std::string text;
    for (const char c : command.name) {
      if (c == '"' || c == '\\' || c == '\n') text += '\\';
      text += c == '\n' ? 'n' : c;
    }
    return "(echo \"" + text + "\")";
  }
};

}  // namespace

const Syntax& yices_syntax() {
  static const YicesSyntax syntax;
  return syntax;
}

}  // namespace surd::solver_output
