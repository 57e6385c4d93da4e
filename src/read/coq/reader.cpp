#include "read/coq/reader.hpp"

#include "read/coq/project.hpp"

namespace surd {

Theory read_coq(Terms& terms, const SourcePtr& file, const ReadOptions& options) {
  return coq::Project(terms, file, options).read();
}

}  // namespace surd
