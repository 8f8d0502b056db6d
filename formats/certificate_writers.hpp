#pragma once

#include <iosfwd>
#include <string>

#include "polarlift/formats/record_writer.hpp"
#include "polarlift/sdp/answer.hpp"
#include "polarlift/sdp/verify.hpp"

namespace polarlift {

/// The member "certificate" of docs/certificates.md.
void write_certificate(RecordWriter& record, const Certificate& certificate);

/// What the certificate consists of, in one line.
std::string describe(const Certificate& certificate, Status status);

/// What `verify` found about an answer with this status. A `note` that is not empty comes first.
void write_text(std::ostream& out, const Verification& verification, Status status, const std::string& note);
void write_json(std::ostream& out, const Verification& verification, Status status, const std::string& note);

}  // namespace polarlift
