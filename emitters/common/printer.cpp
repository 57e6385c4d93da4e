#include "emitters/common/printer.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/rewrite.hpp"

namespace surd {
namespace {

// A larger term cannot fit a line, so it is not printed to find out.
constexpr std::uint32_t kLargestLine = kLineWidth;

bool is_block(Term term) {
  return term->op == Op::Let || term->op == Op::If;
}

}  // namespace

const std::string& Printer::name(Term variable) {
  const auto [entry, fresh] = written_.try_emplace(variable);
  if (fresh) entry->second = names.fresh(*variable->name);
  return entry->second;
}

std::string Printer::expression(Term term, Level level) {
  std::string outer = std::exchange(out, {});
  write(term, level);
  return std::exchange(out, std::move(outer));
}

std::vector<std::string> Printer::expressions(const TermList& terms, Level level) {
  std::vector<std::string> all;
  all.reserve(terms.size());
  for (Term term : terms) all.push_back(expression(term, level));
  return all;
}

std::string Printer::spelled_out(Term term, Level level) {
  auto entry = written_.extract(term);
  std::string text = expression(term, level);
  if (entry) written_.insert(std::move(entry));
  return text;
}

void Printer::write(Term term, Level level) {
  term = bare(term);
  if (term->op == Op::Variable || abbreviated(term)) {
    out += name(term);
  } else if (level_of(term) < level) {
    out += '(';
    write_bare(term);
    out += ')';
  } else {
    write_bare(term);
  }
}

void Printer::write_list(const TermList& terms, std::string_view separator, Level level) {
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (i > 0) out += separator;
    write(terms[i], level);
  }
}

void Printer::write_infix(Term term, std::string_view symbol, Level left, Level right) {
  write(term->args[0], left);
  out += symbol;
  write(term->args[1], right);
}

bool Printer::write_common(Term term) {
  const Keywords& words = keywords();
  switch (term->op) {
    case Op::Number: out += term->number->get_str(); break;
    case Op::Neg:
      out += '-';
      write(term->args[0], kApplication);
      break;
    case Op::Add: write_infix(term, " + ", kSum, kProduct); break;
    case Op::Sub: write_infix(term, " - ", kSum, kProduct); break;
    case Op::Mul: write_infix(term, " * ", kProduct, kPrefix); break;
    case Op::Div: write_infix(term, " / ", kProduct, kPrefix); break;
    case Op::Power:
      write(term->args[0], kAtom);
      out += fmt::format(" ^ {}", term->index);
      break;
    case Op::Tuple:
      out += '(';
      write_list(term->args, ", ");
      out += ')';
      break;
    case Op::Let:
      out += let_head(term) + " ";
      write(term->args[0], kAny);
      out.append(" ").append(words.in).append(" ");
      write(term->args[1], kAny);
      break;
    case Op::If:
      tuple_branches += term->type->is_tuple() ? 1 : 0;
      out.append(words.if_word).append(" ");
      write(term->args[0], kAny);
      out.append(" ").append(words.then_word).append(" ");
      write(term->args[1], kAny);
      out.append(" ").append(words.else_word).append(" ");
      write(term->args[2], kAny);
      if (!words.end_if.empty()) out.append(" ").append(words.end_if);
      tuple_branches -= term->type->is_tuple() ? 1 : 0;
      break;
    default: return false;
  }
  return true;
}

std::string Printer::let_pattern(Term let) {
  const std::vector<std::string> variables = expressions({let->args.begin() + 2, let->args.end()});
  return variables.size() == 1 ? variables[0] : pattern(variables);
}

std::string Printer::let_head(Term let) {
  return fmt::format("{} {} {}", keywords().let, let_pattern(let), keywords().be);
}

/// Prints the term into `line` if it is no block, or one that is short enough to stay on its line.
bool Printer::fits(Term term, std::size_t used, std::string& line) {
  term = bare(term);
  if (is_block(term) && (term->op == Op::Let || term->size > kLargestLine)) return false;
  line = expression(term);
  return !is_block(term) || used + line.size() <= kLineWidth;
}

void Printer::block(Text& text, std::size_t indent, Term term) {
  std::string line;
  for (term = bare(term); term->op == Op::Let; term = bare(term->args[1])) {
    const std::string head = let_head(term);
    const bool flat = fits(term->args[0], indent + head.size() + 4, line);
    if (flat && indent + head.size() + line.size() + 4 <= kLineWidth) {
      text.line(indent, head + " " + line);
    } else {
      text.line(indent, head);
      block(text, indent + 2, term->args[0]);
    }
    text.extend(" " + std::string(keywords().in));
  }
  if (fits(term, indent, line)) return text.line(indent, line);
  const int level = term->type->is_tuple() ? 1 : 0;
  tuple_branches += level;
  branches(text, indent, term);
  tuple_branches -= level;
}

void Printer::write_arm(Text& text, std::size_t indent, const std::string& opening, Term value) {
  std::string line;
  const std::size_t used = indent + opening.size() + 1;
  if (fits(value, used, line) && used + line.size() <= kLineWidth)
    return text.line(indent, opening + " " + line);
  text.line(indent, opening);
  block(text, indent + 2, value);
}

void Printer::branches(Text& text, std::size_t indent, Term term) {
  if (is_match(term)) return match_block(text, indent, term);
  const Keywords& words = keywords();
  for (std::string_view head = words.if_word; term->op == Op::If && !is_match(term);
       term = bare(term->args[2]), head = words.else_if) {
    write_arm(text, indent, fmt::format("{} {} {}", head, expression(term->args[0]), words.then_word),
              term->args[1]);
  }
  write_arm(text, indent, std::string(words.else_word), term);
  if (!words.end_if.empty()) text.extend(" " + std::string(words.end_if));
}

}  // namespace surd
