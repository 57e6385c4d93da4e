#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/theory.hpp"
#include "eval/value.hpp"

/// Values as they are written, before they meet their types. eval/parse.hpp has the grammar.
namespace surd::written {

struct Item {
  std::size_t offset = 0;
  std::optional<Value> scalar{};
  std::vector<Item> parts{};
  std::string_view constructor{};  ///< Coq: a name; `Some` has one part.
};

/// What an error says of the text that it is in.
struct Context {
  Location start;         ///< Where the text begins.
  std::string subject{};  ///< Comes before the message.

  [[noreturn]] void fail(std::size_t offset, const std::string& message, Fault fault = Fault::Input) const;
};

/// A text that is one value, and one of values between blanks or commas. With `constructors`, names are read.
Item one(std::string_view text, bool constructors, const Context& context, const Limits& limits);
std::vector<Item> several(std::string_view text, bool constructors, const Context& context,
                          const Limits& limits);

/// Whether `text` is the lower-case `word`, in any case.
bool spells(std::string_view text, std::string_view word);

/// The start of a text, made fit for a message.
std::string quoted(std::string_view text);

}  // namespace surd::written
