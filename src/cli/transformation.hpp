#pragma once

#include "cli/transform_input.hpp"
#include "emitters/common/emission.hpp"

namespace surd {

/// An input, transformed, with all its outputs in memory.
struct Transformation {
  Transformation(Terms& terms, const TransformInput& read, const TransformRequest& request);

  /// With the libraries that they need.
  std::vector<const TextFile*> output_files() const;
  TextFile certificate_file() const;
  /// The output folder holds the sources too, so that it can be checked on its own.
  std::vector<TextFile> copies() const;

  const TransformInput& input;
  Certificate certificate;
  std::vector<Emission> emissions;
  std::vector<PlainOutput> plain;
  std::vector<TextFile> plain_files;
  std::string summary;  ///< Lines for the user about the plain outputs.
};

}  // namespace surd
