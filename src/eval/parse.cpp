#include "eval/parse.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <span>

#include "core/coq_form.hpp"

namespace surd {
namespace {

constexpr std::size_t kLongestQuote = 40;

/// A value as it is written, before it meets its type.
struct Item {
  std::size_t offset = 0;
  std::optional<Value> scalar{};
  std::vector<Item> parts{};
  std::string_view constructor{};  ///< Coq: a name; `Some` has one part.
};

bool is_blank(char c) {
  return std::isspace(static_cast<unsigned char>(c)) != 0;
}

std::string quoted(std::string_view text) {
  std::string shown(text.substr(0, kLongestQuote));
  std::replace_if(
      shown.begin(), shown.end(), [](unsigned char c) { return c < ' ' || c > '~'; }, '?');
  return fmt::format("'{}{}'", shown, text.size() > kLongestQuote ? "..." : "");
}

std::string type_text(Type type) {
  if (!type->is_tuple()) return type->is_bool() ? "bool" : "real";
  std::string text;
  for (Type part : type->parts) text += (text.empty() ? "(" : ", ") + type_text(part);
  return text + ")";
}

std::string subject(const Function& function, std::size_t position) {
  return fmt::format("argument {} of {} ({}): ", position + 1, function.name,
                     *function.parameters[position]->name);
}

/// The type that a parameter has in Coq, if that is more than its plain one; or null.
const CoqType* own_type(const Function& function, std::size_t position) {
  if (!function.coq) return nullptr;
  std::vector<const CoqType*> types = function.coq->parameters;
  std::erase(types, nullptr);
  return types[position]->own ? types[position] : nullptr;
}

Value blank_value(Type type) {
  if (!type->is_tuple()) return type->is_bool() ? Value::of_truth(false) : Value::of_number(mpq_class(0));
  std::vector<Value> parts;
  for (Type part : type->parts) parts.push_back(blank_value(part));
  return Value::of_parts(std::move(parts));
}

std::string wrong_count(const Function& function, std::size_t given) {
  const std::size_t wanted = function.parameters.size();
  return fmt::format("{} takes {} argument{}, not {}", function.name, wanted, wanted == 1 ? "" : "s", given);
}

class Parser {
 public:
  Parser(std::string_view text, Location start, const Limits& limits)
      : text_(text), start_(std::move(start)), limits_(limits) {}

  Value single(Type type, std::string subject, const CoqType* own = nullptr) {
    subject_ = std::move(subject);
    constructors_ = own != nullptr;
    skip_blanks();
    const Item item = value(0);
    skip_blanks();
    if (at_ < text_.size()) expected("nothing more");
    return own != nullptr ? fit_own(item, *own) : fit(item, type);
  }

  std::vector<Value> line(const Function& function) {
    constructors_ = function.coq && function.coq->has_own_types();
    std::vector<Item> items;
    for (skip_blanks(); at_ < text_.size(); skip_blanks()) {
      if (!items.empty() && accept(',')) skip_blanks();
      items.push_back(value(0));
      if (at_ < text_.size() && !is_blank(text_[at_]) && text_[at_] != ',') expected("a blank or a comma");
    }
    const std::size_t wanted = function.parameters.size();
    if (items.size() != wanted) {
      fail(items.size() > wanted ? items[wanted].offset : at_, wrong_count(function, items.size()));
    }
    std::vector<Value> values;
    for (std::size_t i = 0; i < wanted; ++i) {
      subject_ = subject(function, i);
      const CoqType* own = own_type(function, i);
      values.push_back(own != nullptr ? fit_own(items[i], *own)
                                      : fit(items[i], function.parameters[i]->type));
    }
    return values;
  }

 private:
  [[noreturn]] void fail(std::size_t offset, const std::string& message, Fault fault = Fault::Input) const {
    throw Error(fault, {start_.file, start_.offset + offset}, subject_ + message);
  }

  [[noreturn]] void expected(std::string_view what) const {
    fail(at_, fmt::format("expected {}, found {}", what,
                          at_ < text_.size() ? quoted(text_.substr(at_)) : "the end"));
  }

  void skip_blanks() {
    while (at_ < text_.size() && is_blank(text_[at_])) ++at_;
  }

  bool accept(char c) {
    if (at_ == text_.size() || text_[at_] != c) return false;
    ++at_;
    return true;
  }

  /// In any case, as in PVS.
  bool accept_word(std::string_view word) {
    const std::string_view next = text_.substr(at_, word.size());
    const auto same = [](char a, unsigned char b) { return a == std::tolower(b); };
    if (!std::equal(word.begin(), word.end(), next.begin(), next.end(), same)) return false;
    at_ += word.size();
    return true;
  }

  std::string digits() {
    const std::size_t from = at_;
    while (at_ < text_.size() && text_[at_] >= '0' && text_[at_] <= '9') ++at_;
    return std::string(text_.substr(from, at_ - from));
  }

  bool minus() { return !accept('+') && accept('-'); }

  /// Takes the name that comes next, unless it is a Boolean.
  std::string_view constructor() {
    const std::string_view word = text_.substr(at_, text_.find_first_of(" \t\r\n(),", at_) - at_);
    if (!constructors_ || word.empty() || word.find_first_of("0123456789+-./") == 0 || word == "true" ||
        word == "false")
      return {};
    at_ += word.size();
    return word;
  }

  Item value(std::size_t depth) {
    Item item{at_};
    if (depth > limits_.nesting) {
      fail(at_, fmt::format("the value is nested more than {} deep", limits_.nesting), Fault::Limit);
    } else if (item.constructor = constructor(); item.constructor == "Some") {
      skip_blanks();
      item.parts.push_back(value(depth + 1));
    } else if (!item.constructor.empty()) {
      return item;
    } else if (accept_word("true")) {
      item.scalar = Value::of_truth(true);
    } else if (accept_word("false")) {
      item.scalar = Value::of_truth(false);
    } else if (!accept('(')) {
      item.scalar = Value::of_number(fraction(depth > 0));
    } else {
      if (depth >= limits_.nesting) {
        fail(item.offset, fmt::format("brackets are nested more than {} deep", limits_.nesting),
             Fault::Limit);
      }
      do {
        skip_blanks();
        item.parts.push_back(value(depth + 1));
        skip_blanks();
      } while (accept(','));
      if (!accept(')')) expected("',' or ')'");
      if (item.parts.size() == 1) return std::move(item.parts[0]);
    }
    return item;
  }

  mpq_class fraction(bool bracketed) {
    mpq_class top = number(bracketed, "a number, true, false or a tuple");
    if (bracketed) skip_blanks();
    if (!accept('/')) return top;
    if (bracketed) skip_blanks();
    const std::size_t from = at_;
    const mpq_class bottom = number(bracketed, "a denominator");
    if (bottom == 0) fail(from, "the denominator is zero");
    return top / bottom;
  }

  mpq_class number(bool bracketed, std::string_view what) {
    const std::size_t from = at_;
    const bool negative = minus();
    if (bracketed) skip_blanks();
    const std::string whole = digits();
    const std::string decimals = accept('.') ? digits() : "";
    if (whole.empty() && decimals.empty()) {
      at_ = from;
      expected(what);
    }
    const mpz_class written = exponent();
    if (abs(written) + whole.size() + decimals.size() > limits_.digits) {
      fail(from, fmt::format("the number has more than {} digits", limits_.digits), Fault::Limit);
    }
    const long shift = written.get_si() - static_cast<long>(decimals.size());
    mpz_class scale;
    mpz_ui_pow_ui(scale.get_mpz_t(), 10, std::abs(shift));
    const mpq_class mantissa(mpz_class((negative ? "-" : "") + whole + decimals, 10));
    if (shift < 0) return mantissa / scale;
    return mantissa * scale;
  }

  mpz_class exponent() {
    if (!accept_word("e")) return 0;
    const bool negative = minus();
    const std::string size = digits();
    if (size.empty()) expected("the digits of an exponent");
    return mpz_class((negative ? "-" : "") + size, 10);
  }

  Value fit_own(const Item& item, const CoqType& type) const {
    if (!type.own) return fit(item, type.plain);
    if (type.kind == CoqType::Kind::Option) {
      const bool some = item.constructor == "Some";
      if (!some && item.constructor != "None") fail(item.offset, "expected None, or Some and a value");
      return Value::of_parts({Value::of_truth(some), some ? fit_own(item.parts[0], *type.parts[0])
                                                          : blank_value(type.parts[0]->plain)});
    }
    if (type.kind == CoqType::Kind::Enumeration) {
      std::string names;
      for (std::size_t i = 0; i < type.constructors.size(); ++i) {
        if (item.constructor == type.constructors[i].base()) return Value::of_number(mpq_class(i));
        names += fmt::format("{}{}", i == 0 ? "" : ", ", type.constructors[i].base());
      }
      fail(item.offset, "expected one of " + names);
    }
    if (type.parts.size() == 1) return fit_own(item, *type.parts[0]);
    const bool flat = type.kind == CoqType::Kind::Pair && type.parts[0]->kind == CoqType::Kind::Pair &&
                      item.parts.size() > 2;
    if (!flat && item.parts.size() != type.parts.size())
      fail(item.offset, fmt::format("expected a tuple of {} parts", type.parts.size()));
    std::vector<Value> parts;
    if (flat)
      parts.push_back(fit_own({item.offset, {}, {item.parts.begin(), item.parts.end() - 1}}, *type.parts[0]));
    for (std::size_t i = flat ? item.parts.size() - 1 : 0; i < item.parts.size(); ++i)
      parts.push_back(fit_own(item.parts[i], *type.parts[parts.size()]));
    return Value::of_parts(std::move(parts));
  }

  Value fit(const Item& item, Type type) const {
    if (!item.constructor.empty())
      fail(item.offset, fmt::format("expected {}, found {}", type_text(type), quoted(item.constructor)));
    if (!item.scalar && type->is_tuple()) return fit_parts(item.parts, item.offset, type);
    if (type->is_natural()) {
      const mpq_class* value =
          item.scalar && item.scalar->is_number() ? item.scalar->number().rational() : nullptr;
      if (value == nullptr || *value < 0 || value->get_den() != 1)
        fail(item.offset, "expected a natural number");
      return Value::of_number(*value);
    }
    if (item.scalar &&
        (item.scalar->is_truth() ? type->is_bool() : type->is_real() || type->is_enumeration()))
      return *item.scalar;
    const char* found = !item.scalar ? "a tuple" : item.scalar->is_truth() ? "a Boolean" : "a number";
    const std::string wanted = type->is_tuple()   ? "a tuple " + type_text(type)
                               : !type->is_bool() ? "a number"
                                                  : "true or false";
    fail(item.offset, fmt::format("expected {}, found {}", wanted, found));
  }

  Value fit_parts(std::span<const Item> items, std::size_t offset, Type type) const {
    std::size_t flat = 2;
    for (Type pair = type; pair->parts.size() == 2 && pair->parts[0]->parts.size() == 2;
         pair = pair->parts[0]) {
      ++flat;
    }
    std::vector<Value> parts;
    if (items.size() == type->parts.size()) {
      for (const Item& item : items) parts.push_back(fit(item, type->parts[parts.size()]));
    } else if (items.size() <= flat && type->parts.size() == 2) {
      parts.push_back(fit_parts(items.first(items.size() - 1), offset, type->parts[0]));
      parts.push_back(fit(items.back(), type->parts[1]));
    } else {
      fail(offset, fmt::format("expected a tuple {}, found one of {} parts", type_text(type), items.size()));
    }
    return Value::of_parts(std::move(parts));
  }

  std::string_view text_;
  Location start_;
  const Limits& limits_;
  std::string subject_;
  std::size_t at_ = 0;
  bool constructors_ = false;
};

}  // namespace

Value parse_value(std::string_view text, Type type, const Limits& limits) {
  return Parser(text, {}, limits).single(type, "");
}

std::vector<Value> parse_arguments(const Function& function, const std::vector<std::string>& words,
                                   const Limits& limits) {
  if (words.size() != function.parameters.size()) {
    throw Error(Fault::Input, {}, wrong_count(function, words.size()));
  }
  std::vector<Value> values;
  values.reserve(words.size());
  for (std::size_t i = 0; i < words.size(); ++i) {
    values.push_back(Parser(words[i], {}, limits)
                         .single(function.parameters[i]->type, subject(function, i), own_type(function, i)));
  }
  return values;
}

std::vector<Value> parse_line(const Function& function, std::string_view line, const Location& start,
                              const Limits& limits) {
  return Parser(line, start, limits).line(function);
}

}  // namespace surd
