// The end of a run that was asked for a certificate.
#pragma once

#include "tools/certificate/certificate.hpp"

namespace weft {

/// The limits under which the certificate of a finished search is written, counted from the start
/// of the run. `seconds` is the time that the user has granted it, if any.
SolveOptions certificate_limits(const SolveOptions& options, const Result& result,
                                std::optional<double> seconds);

/// Writes the certificate, and returns the result with what came of that. An optimum that could
/// not be certified in time has the status `Limit`.
Result certified(const Problem& problem, Result result, const CertificateRequest& request,
                 const Budget& budget);

/// The same result if a limit has left it without a whole certificate.
Result uncertified(Result result, const std::string& limit);

}  // namespace weft
