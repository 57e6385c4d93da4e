#include "core/imp/expression.hpp"

namespace surd::imp {
namespace {

enum Level : int { kChoice, kImplies, kOr, kAnd, kNot, kCompare, kSum, kProduct, kSign, kPower, kAtom };

struct Notation {
  const char* word;
  Level level;
};

Notation notation_of(Expr expr) {
  switch (expr->op) {
    case Op::Number: return {"", expr->inexact ? kProduct : *expr->number < 0 ? kSign : kAtom};
    case Op::True: return {"true", kAtom};
    case Op::False: return {"false", kAtom};
    case Op::Variable:
    case Op::Bound:
    case Op::Select:
    case Op::Element: return {"", kAtom};
    case Op::Fill: return notation_of(expr->args[1]);
    case Op::Neg: return {"-", kSign};
    case Op::Add: return {" + ", kSum};
    case Op::Sub: return {" - ", kSum};
    case Op::Mul: return {" * ", kProduct};
    case Op::Div: return {" / ", kProduct};
    case Op::Power: return {"^", kPower};
    case Op::IntDiv: return {" div ", kProduct};
    case Op::Mod: return {" mod ", kProduct};
    case Op::Sqrt: return {"sqrt", kAtom};
    case Op::Abs: return {"abs", kAtom};
    case Op::Min: return {"min", kAtom};
    case Op::Max: return {"max", kAtom};
    case Op::If: return {"", kChoice};
    case Op::Store: return {"store", kAtom};
    case Op::Less: return {" < ", kCompare};
    case Op::LessEq: return {" <= ", kCompare};
    case Op::Greater: return {" > ", kCompare};
    case Op::GreaterEq: return {" >= ", kCompare};
    case Op::Equal: return {" = ", kCompare};
    case Op::NotEqual: return {" != ", kCompare};
    case Op::Not: return {"not ", kNot};
    case Op::And: return {" and ", kAnd};
    case Op::Or: return {" or ", kOr};
    case Op::Implies: return {" implies ", kImplies};
    case Op::Everywhere: return {"everywhere", kAtom};
    case Op::Sum: return {"sum", kAtom};
    case Op::ForAll: return {"forall", kAtom};
    case Op::Exists: return {"exists", kAtom};
  }
  return {"", kAtom};
}

/// Something in the value makes the reader take its / as exact.
bool shows_real(Expr expr) {
  if (expr->sort != Sort::Real || expr->op == Op::Number) return false;
  if (expr->op == Op::Variable || expr->op == Op::Select || expr->op == Op::Sqrt) return true;
  return std::any_of(expr->args.begin(), expr->args.end(), shows_real);
}

class Writer {
 public:
  std::string take() { return std::move(out_); }

  void write(Expr expr, int least) {
    const Notation notation = notation_of(expr);
    if (expr->op == Op::Fill) return write(expr->args[1], least);
    if (notation.level < least) out_ += '(';
    write_bare(expr, notation);
    if (notation.level < least) out_ += ')';
  }

  void write_as_real(Expr expr) {
    out_ += "real(";
    write_element(expr, kChoice);
    out_ += ')';
  }

 private:
  void write_after(const char* words, Expr expr, int least = kChoice) {
    out_ += words;
    write(expr, least);
  }

  /// A scalar as it is, and of an array any element.
  void write_element(Expr expr, int least) {
    write(expr, least);
    for (std::uint32_t i = 0; expr->op != Op::Fill && i < expr->dimensions; ++i) out_ += "[]";
  }

  void write_bare(Expr expr, const Notation& notation) {
    const Exprs& args = expr->args;
    if (expr->op == Op::Number) {
      out_ += expr->number->get_num().get_str() +
              (expr->inexact ? " / " + expr->number->get_den().get_str() : "");
    } else if (args.empty()) {
      out_ += expr->name == nullptr ? notation.word : *expr->name + (expr->primed ? "'" : "");
    } else if (expr->op == Op::Select) {
      write(args[0], kAtom);
      for (std::size_t i = 1; i < args.size(); ++i) {
        write_after("[", args[i]);
        out_ += ']';
      }
    } else if (expr->op == Op::Element) {
      write_element(args[0], kAtom);
    } else if (expr->op == Op::Equal && args[0]->dimensions > 0) {
      out_ += "everywhere(";
      write_infix(expr, notation);
      out_ += ')';
    } else if (expr->op == Op::If) {
      write_after("if ", args[0], kImplies);
      write_after(" then ", args[1], kImplies);
      write_after(" else ", args[2]);
    } else if (notation.level == kAtom) {
      out_ += notation.word;
      for (std::size_t i = 0; i < args.size(); ++i)
        write_after(i == 0 ? "(" : !is_binder(expr->op) || i == 3 ? ", " : i == 1 ? " = " : " to ", args[i]);
      out_ += ')';
    } else if (args.size() == 1) {
      write_after(notation.word, args[0], expr->op == Op::Not ? kSum : kPower);
    } else {
      write_infix(expr, notation);
    }
  }

  void write_infix(Expr expr, const Notation& notation) {
    const Exprs& args = expr->args;
    const bool whole = args[0]->op == Op::IntDiv || args[0]->op == Op::Mod;
    const bool chains = notation.level == kSum || (notation.level == kProduct && !whole);
    if (notation.level == kCompare && std::max(args[0]->sort, args[1]->sort) == Sort::Real &&
        !shows_real(args[0]) && !shows_real(args[1])) {
      write_as_real(args[0]);
    } else {
      write_element(args[0], notation.level + (chains ? 0 : 1));
    }
    for (std::size_t i = 1; i < args.size(); ++i) {
      out_ += notation.word;
      write_element(args[i], notation.level + 1);
    }
  }

  std::string out_;
};

}  // namespace

std::string text(Expr expr, bool real) {
  Writer writer;
  if (expr->sort == Sort::Real && !real && !shows_real(expr)) {
    writer.write_as_real(expr);
  } else {
    writer.write(expr, kChoice);
  }
  return writer.take();
}

}  // namespace surd::imp
