#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "certificate/read_json.hpp"
#include "read/read.hpp"

namespace surd {

struct BundleOptions {
  std::string source;  ///< The source file to read; empty for the copy beside the certificate.
  ReadOptions reading;
};

/// A certificate and the files that it speaks of. Nothing in it is believed before `replay` has passed.
struct Bundle : CertificateFile {
  std::string path;
  std::filesystem::path folder;
  ReadOptions reading;

  /// A file of the folder. Throws Fault::Rejected if it is missing, or if the name leads elsewhere.
  SourcePtr file(const std::string& name) const;
};

/// Reads a certificate file, and its source again. Throws Fault::Input if the file is no certificate of a
/// known format, and Fault::Rejected if it does not fit the source or itself.
Bundle load_bundle(Terms& terms, const std::string& path, const BundleOptions& options = {});

}  // namespace surd
