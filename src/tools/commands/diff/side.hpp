// One side of a comparison: a device or a font, as sources or as tables.
#pragma once

#include "commands/diff/forms.hpp"
#include "device/stored_device.hpp"

namespace ditfont::commands::diff {

class Side {
public:
    struct Font {
        model::Font font;
        Form form;
        /// What its classic bytes say, if it was read from a block that follows some.
        std::shared_ptr<const Font> classic_part = {};
    };
    struct MountedCopy {
        Font font;
        bool disagrees; ///< With the font's own table.
    };

    /// A directory gives its tables, and the sources of fonts that have none. A DESC or a DESC.out
    /// gives its directory in that form alone. Any other file is one font. Throws Error or
    /// SourceErrors.
    Side(const std::string& path, const std::vector<std::string>& directories,
         fault::Diagnostics& notes);
    Side(const Side&) = delete;
    Side& operator=(const Side&) = delete;

    /// Takes the dialect and the glyph names from `other`, where this side has none of its own.
    /// Call it before the rest.
    void borrow_from(const Side& other);

    [[nodiscard]] bool is_one_font() const { return is_one_font_; }
    /// Null if it has no DESC of its own.
    [[nodiscard]] const model::Device* device() const {
        return has_own_desc_ && device_ ? &*device_ : nullptr;
    }
    [[nodiscard]] Form form_of_device() const;
    /// The file name on each position. A classic table has only the `name` line of a font whose
    /// F.out is lost.
    [[nodiscard]] const std::vector<std::string>& mounted() const { return mounted_; }
    [[nodiscard]] const std::set<std::string>& fonts() const { return fonts_; }
    /// Calls the font on a position by the name that the other side has for it.
    void rename_mounted(std::size_t index, const std::string& name);

    /// From its own table, its copy in DESC.out, or its source. Nothing, and an error, if it cannot
    /// be read. A table has no faithful reading.
    std::optional<Font> font(const std::string& name, model::Reading reading,
                             fault::Diagnostics& diagnostics);
    /// The copy in DESC.out of a font that has its own table too.
    [[nodiscard]] std::optional<MountedCopy> mounted_copy(const std::string& name) const;

private:
    void open_desc_table();
    void open_desc_source();
    void list_fonts();
    void find_names_for_tables(const Side& other);
    [[nodiscard]] directory::Files files_of(const std::string& name) const;
    [[nodiscard]] bool may_be_in(const model::Dialect& dialect) const;
    [[nodiscard]] Form form_of_table(const std::string& name) const;
    [[nodiscard]] Font decompile(const std::string& name, const table::FontView& view,
                                 const std::string& path,
                                 const std::optional<std::string>& add) const;
    [[nodiscard]] model::Font in_own_dialect(model::Font font, const std::string& file) const;

    device::StoredDevice stored_;
    fault::Diagnostics& notes_;
    bool is_one_font_ = false;
    bool reads_tables_ = false;
    bool reads_sources_ = false;
    bool has_own_desc_ = false;
    const table::DeviceTable* desc_ = nullptr; ///< Null if DESC is read from its source.
    std::optional<model::Device> device_;
    model::Target target_;
    std::unique_ptr<compile::Compiler> compiler_; ///< Wide, so that it takes any font.
    std::unique_ptr<compile::Compiler> faithful_;
    std::vector<std::string> mounted_;
    std::map<std::string, std::size_t>
        positions_; ///< Where each font in DESC.out is first mounted.
    std::set<std::string> fonts_;
};

} // namespace ditfont::commands::diff
