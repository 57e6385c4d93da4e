#pragma once

#include <functional>
#include <string>
#include <vector>

#include "fixed/ref.hpp"

namespace surd::c {

/// A line of C that is run where all of `guard` holds.
struct Statement {
  fixed::Refs guard;
  std::string text;
};

/// The statements in order, inside `if` blocks that neighbours share.
std::string blocks(const std::vector<Statement>& statements,
                   const std::function<std::string(fixed::Ref)>& condition);

/// A literal that means just this double.
std::string double_literal(double value);

}  // namespace surd::c
