#pragma once

#include <set>
#include <string>
#include <vector>

#include "core/file.hpp"
#include "emitters/c/interface.hpp"

namespace surd::c {

/// A header and a source file, one routine at a time.
class Emitter {
 public:
  explicit Emitter(const Theory& theory);

  Facts add(const fixed::Routine& routine);
  /// The header, then the source.
  std::vector<TextFile> files() const;

 private:
  void declare_enumerations(const std::vector<fixed::Scalar>& scalars);
  void declare(const fixed::Routine& routine, const Interface& interface, const Facts& facts);

  std::string origin_;
  std::string stem_;
  GlobalNames names_;
  std::set<std::string> enumerations_;
  std::string declarations_;
  std::string definitions_;
  bool rounds_ = false;
  bool tests_multiples_ = false;
};

}  // namespace surd::c
