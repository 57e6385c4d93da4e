#pragma once

#include <fmt/core.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "check/temporary_folder.hpp"
#include "read/read.hpp"

namespace surd::coq_test {

namespace fs = std::filesystem;

constexpr const char* kHeader = "Require Import Reals Bool. Open Scope R_scope.\n";
constexpr const char* kParameters = "(x y : R) (b c : bool) (p : R * R) (t : R * R * bool)";

/// Prints terms as Coq, every operation in brackets. With `unique`, a variable's name carries its number.
struct Printer {
  bool unique = false;

  std::string type(Type of) const {
    if (!of->is_tuple()) return of->is_real() ? "R" : "bool";
    return fmt::format("({} * {})", type(of->parts[0]), type(of->parts[1]));
  }

  std::string operator()(Term term) const {
    std::vector<std::string> a;
    for (Term arg : term->args) a.push_back((*this)(arg));
    const auto infix = [&](const char* symbol) { return fmt::format("({} {} {})", a[0], symbol, a[1]); };
    const auto prefix = [&](std::string text) {
      for (const std::string& arg : a) text += " " + arg;
      return a.empty() ? text : "(" + text + ")";
    };
    switch (term->op) {
      case Op::Number: return term->number->get_str();
      case Op::True: return "true";
      case Op::False: return "false";
      case Op::Variable: return unique ? fmt::format("v{}", term->id) : *term->name;
      case Op::Neg: return prefix("-");
      case Op::Add: return infix("+");
      case Op::Sub: return infix("-");
      case Op::Mul: return infix("*");
      case Op::Div: return infix("/");
      case Op::Sqrt: return prefix("sqrt");
      case Op::Power: return fmt::format("({} ^ {})", a[0], term->index);
      case Op::Less: return prefix("lt");
      case Op::LessEq: return prefix("le");
      case Op::Greater: return prefix("gt");
      case Op::GreaterEq: return prefix("ge");
      case Op::Equal: return prefix(term->args[0]->type->is_real() ? "eq" : "eqb");
      case Op::NotEqual: return prefix("ne");
      case Op::IsInteger: return prefix("integer");
      case Op::Not: return prefix("negb");
      case Op::And: return infix("&&");
      case Op::Or: return infix("||");
      case Op::Implies: return prefix("implb");
      case Op::If: return fmt::format("(if {} then {} else {})", a[0], a[1], a[2]);
      case Op::Tuple: return fmt::format("({}, {})", a[0], a[1]);
      case Op::Project: return prefix(term->index == 0 ? "fst" : "snd");
      case Op::Call: return prefix(term->callee->name);
      case Op::Let:
        if (a.size() == 3) return fmt::format("(let {} := {} in {})", a[2], a[0], a[1]);
        return fmt::format("(let ({}, {}) := {} in {})", a[2], a[3], a[0], a[1]);
      case Op::At: return a[0];
      case Op::Sign: return prefix("sign");
      case Op::Pick: return prefix("pick");
      case Op::Stack: return prefix("stack");
    }
    throw std::logic_error("unknown operator");
  }
};

struct Folder {
  TemporaryFolder temporary;
  fs::path path = temporary.path();

  SourcePtr write(const std::string& name, const std::string& text) const {
    return load_source(temporary.write(name, text).string());
  }

  /// Runs a command here; its output, or "failed" and its output.
  std::string run(const std::string& command) const {
    const int status = std::system(fmt::format("cd '{}' && {} > log 2>&1", path.string(), command).c_str());
    return (status == 0 ? "" : "failed: ") + load_source((path / "log").string())->text();
  }
};

inline Theory read(Terms& terms, const std::string& text, const ReadOptions& options = {}) {
  return read_theory(terms, std::make_shared<SourceFile>("input.v", text), options);
}

inline std::string summary(const Error& error) {
  return fmt::format("{}{}: {}", error.fault() == Fault::Limit ? "limit " : "", error.where().text(),
                     error.what());
}

/// The body of `f`, or why there is none.
inline std::string outcome(const SourcePtr& file, const ReadOptions& options = {}) {
  Terms terms;
  Theory theory;
  try {
    theory = read_theory(terms, file, options);
  } catch (const Error& error) {
    return "file " + summary(error);
  }
  try {
    return Printer()(theory.find("f")->body);
  } catch (const Error& error) {
    return summary(error);
  }
}

inline std::string bare_file(const std::string& text, const ReadOptions& options = {}) {
  return outcome(std::make_shared<SourceFile>("input.v", text), options);
}

/// `text` starts on line 2.
inline std::string file(const std::string& text, const ReadOptions& options = {}) {
  return bare_file(kHeader + text, options);
}

}  // namespace surd::coq_test
