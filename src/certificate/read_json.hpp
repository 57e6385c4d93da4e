#pragma once

#include <functional>

#include "certificate/format.hpp"
#include "certificate/obligations.hpp"

namespace surd {

/// Every traversal recurses, so a certificate's terms are bounded as the source's are.
constexpr std::uint32_t kTallestTerm = 2 * Limits().height;

/// What a certificate file says. Its terms are well typed; its references to steps, paths, lemmas and
/// theorems are unchecked.
struct CertificateFile {
  Certificate certificate;
  std::vector<OutputRecord> outputs;
  std::vector<Obligation> listed;  ///< Without their places.
  std::vector<PlainOutput> plain{};
};

/// Reads the source, given the name of its first file and that of its PVS library, if it is in one.
using SourceReader = std::function<Theory(const std::string&, const std::string&)>;

/// How the source was read when the certificate was made.
struct SourceHead {
  std::string name;
  std::string library;
  int format = kCertificateFormat;
  bool opaque = false;
  bool recursion = false;
};
using HeadReader = std::function<Theory(const SourceHead&)>;

/// The inverse of to_json. Source functions and their domains come from the source, never from the file.
/// Throws Fault::Input on text that is no certificate, and Fault::Rejected on one that does not fit together.
CertificateFile from_json(Terms& terms, const SourceFile& file, const HeadReader& read_source);
CertificateFile from_json(Terms& terms, const SourceFile& file, const SourceReader& read_source);

}  // namespace surd
