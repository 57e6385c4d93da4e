#pragma once

#include <optional>
#include <string>
#include <vector>

#include "certificate/sign_logic.hpp"
#include "core/theory.hpp"

namespace surd::fixed {

/// A real, a Boolean or a value of an enumeration, among a function's parameters or results.
struct Scalar {
  std::string name;  ///< That of the whole, then the fields or positions that lead to it: `s_x`, `v_2`.
  std::string whole;
  Type type = nullptr;  ///< In terms, where Coq's enumerations are reals.
  std::string enumeration{};
  std::vector<std::string> labels{};
  SignSet signs = kAnySign;  ///< For Coq's posreal and its kin.
  /// Inside an option of Coq: the position of the Boolean that says whether it is there.
  std::optional<std::size_t> option{};

  bool is_real() const { return type->is_real() && labels.empty(); }
};

/// As --only takes it: in Coq, with the Modules that the function is in.
const std::string& full_name(const Function& function);

std::vector<Scalar> input_scalars(const Function& function);
std::vector<Scalar> result_scalars(const Function& function);

}  // namespace surd::fixed
