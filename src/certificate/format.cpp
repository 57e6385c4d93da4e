#include "certificate/format.hpp"

#include <array>

#include "core/rewrite.hpp"

namespace surd {

std::string_view language_name(Language language) {
  return language == Language::Pvs ? "pvs" : "coq";
}

std::string_view operator_name(Op op) {
  constexpr std::array<std::string_view, static_cast<std::size_t>(Op::Stack) + 1> kNames{
      "number", "true",  "false", "variable", "neg", "+",  "-",       "*",    "/",    "sqrt", "^",
      "<",      "<=",    ">",     ">=",       "=",   "/=", "integer", "not",  "and",  "or",   "implies",
      "if",     "tuple", "part",  "call",     "let", "at", "sign",    "pick", "stack"};
  return kNames.at(static_cast<std::size_t>(op));
}

std::string_view role_name(Template::Role role) {
  constexpr std::array<std::string_view, 4> kNames{"parameters", "result", "join", "let"};
  return kNames.at(static_cast<std::size_t>(role));
}

std::vector<const Function*> nameable_functions(const Theory& source) {
  return reachable(source.functions);
}

}  // namespace surd
