// Compiles a directory's sources as one dialect, and compares the result with its tables.
#pragma once

#include "audit/verify.hpp"
#include "compile/compiler.hpp"
#include "recover/tables.hpp"

namespace ditfont::audit {

class Rebuild {
public:
    /// `desc` is null if there is no sound DESC.out.
    Rebuild(const model::Device& device, std::string directory, const Target& target,
            const table::DeviceTable* desc, const recover::Tables& tables);

    /// A font with no source gets Verdict::no_source, and so does a DESC.out that mounts one and
    /// has no fault.
    Verification compare();

private:
    struct Built {
        const table::FontImage* image = nullptr;
        std::string error;
    };
    using Headers = std::map<std::string, std::string>; ///< Each font's classic bytes.

    Compiler& compiler(bool wide);
    [[nodiscard]] bool has_source(const std::string& name) const;
    const Built& built(const std::string& name, bool wide);
    const table::FontImage* image_for_file(const std::string& name);
    Headers run(bool with_desc, bool again, bool fresh);
    Headers likeliest_run();
    TableReport compare_font(const std::string& name, const table::FontFile& file,
                             const Headers& headers);
    std::vector<std::string> differences(const std::string& name, const std::string& label,
                                         const table::FontView& view, bool wide);
    TableReport compare_desc();
    std::vector<std::string> head_differences(Compiler& compiler) const;

    model::Device device_;
    std::string directory_;
    const table::DeviceTable* desc_;
    const recover::Tables& tables_;
    std::map<bool, std::unique_ptr<Compiler>> compilers_; ///< With and without --wide.
    std::map<bool, std::string> desc_errors_;
    std::map<std::pair<std::string, bool>, Built> built_;
};

} // namespace ditfont::audit
