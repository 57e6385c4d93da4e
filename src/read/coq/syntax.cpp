#include "read/coq/syntax.hpp"

#include <fmt/core.h>

#include "read/coq/environment.hpp"

namespace surd::coq {

void Source::fail(std::string_view token, const std::string& message) const {
  if (visible->open_ended || visible->lenient) refuse(token, message);
  coq::fail(file, token, message);
}

void Source::refuse(std::string_view token, const std::string& message) const {
  throw Error::unsupported(place(file, token), message);
}

Location place(const Expr& expr) {
  return place(expr.source->file, expr.token);
}

void fail(const Expr& expr, const std::string& message) {
  expr.source->fail(expr.token, message);
}

void refuse(const Expr& expr, const std::string& message) {
  expr.source->refuse(expr.token, message);
}

std::string outside(std::string_view what) {
  return fmt::format("{} is outside the subset that surd reads", what);
}

}  // namespace surd::coq
