#include "device/untidy_files.hpp"

#include "directory/font_sources.hpp"
#include "directory/tables.hpp"
#include "io/wrapping.hpp"
#include "limits.hpp"
#include "read/gzip.hpp"

#include <filesystem>

namespace ditfont::device {
namespace {

bool may_be_padded_by_size(const std::string& path) {
    if (path.empty())
        return false;
    std::error_code absent;
    const auto size = std::filesystem::file_size(path, absent);
    return !absent && size != 0 && (size % io::tape_block == 0 || read::is_gzipped(path));
}

class Survey {
public:
    explicit Survey(const directory::Listing& listing) : desc_files_(listing.desc()) {}

    void add(const directory::Files& files, model::Subject subject) {
        // A file that cannot be read is reported by whoever needs it.
        const auto attempt = [&](const std::string& path, auto is_padded) {
            try {
                if (may_be_padded_by_size(path) && is_padded())
                    padded.emplace_back(io::base_name(path));
            } catch (const FileError&) {
                return;
            }
        };
        attempt(files.source, [&] {
            const auto text = read::read_inflated(files.source, limit::source_bytes);
            return io::may_be_padded(text) && text.find('\0') == io::size_before_nuls(text);
        });
        attempt(files.table, [&] {
            if (subject == model::Subject::device)
                return desc().frame().padding != 0;
            if (!desc_files_.table.empty())
                return directory::FontFile(files, &desc().charset()).frame.padding != 0;
            // With no DESC.out to give its size, the shape of the file must do.
            return io::may_be_padded(read::read_table(files.table).view());
        });
    }

    std::vector<std::string> padded;

private:
    const table::DeviceTable& desc() {
        if (!desc_)
            desc_ = directory::open_device_table(desc_files_.table, directory::Checksum::skip);
        return *desc_;
    }

    directory::Files desc_files_;
    std::unique_ptr<table::DeviceTable> desc_;
};

} // namespace

void report_untidy_files(const directory::Listing& listing, fault::Diagnostics& diagnostics,
                         Reads reads) {
    listing.report_names(diagnostics);
    Survey survey(listing);
    survey.add(listing.desc(), model::Subject::device);
    if (reads == Reads::fonts)
        for (const auto& [name, files] : listing.all())
            if (directory::may_name_font_source(name))
                survey.add(files, model::Subject::font);
    if (const auto& padded = survey.padded; !padded.empty())
        diagnostics.report_once("", fault::padded, {io::absolute_path(listing.path())},
                                count_of(padded.size(), "file"), fault::Tally(padded).list());
}

} // namespace ditfont::device
