#pragma once

namespace cli {

struct CohomologyOptions {
  bool products = false;
  bool hb1 = false;
  bool form = false;
  bool bockstein = false;
  bool squares = false;
};

}  // namespace cli
