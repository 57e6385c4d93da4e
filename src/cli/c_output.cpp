#include "cli/c_output.hpp"

namespace surd {

COutput c_output(Terms& /*terms*/, const Certificate& /*certificate*/,
                 const std::vector<const Function*>& /*wanted*/, const COptions& /*options*/) {
  throw Error(Fault::Input, {}, "this surd does not write C");
}

}  // namespace surd
