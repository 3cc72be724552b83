package dev.barkport.nwb.metadata;

import java.util.List;

/** A fact that the writer stores. Its key is the name that NWB gives it. */
public enum SessionFact {
    SESSION_DESCRIPTION(Section.FILE, "session_description", FactForm.TEXT),
    IDENTIFIER(Section.FILE, "identifier", FactForm.TEXT),
    SESSION_START_TIME(Section.FILE, "session_start_time", FactForm.TIME),
    SESSION_ID(Section.GENERAL, "session_id", FactForm.ID),
    EXPERIMENTER(Section.GENERAL, "experimenter", FactForm.TEXTS),
    EXPERIMENT_DESCRIPTION(Section.GENERAL, "experiment_description", FactForm.TEXT),
    INSTITUTION(Section.GENERAL, "institution", FactForm.TEXT),
    LAB(Section.GENERAL, "lab", FactForm.TEXT),
    KEYWORDS(Section.GENERAL, "keywords", FactForm.TEXTS),
    RELATED_PUBLICATIONS(Section.GENERAL, "related_publications", FactForm.TEXTS),
    PROTOCOL(Section.GENERAL, "protocol", FactForm.TEXT),
    NOTES(Section.GENERAL, "notes", FactForm.TEXT),
    DATA_COLLECTION(Section.GENERAL, "data_collection", FactForm.TEXT),
    PHARMACOLOGY(Section.GENERAL, "pharmacology", FactForm.TEXT),
    SLICES(Section.GENERAL, "slices", FactForm.TEXT),
    STIMULUS(Section.GENERAL, "stimulus", FactForm.TEXT),
    SURGERY(Section.GENERAL, "surgery", FactForm.TEXT),
    VIRUS(Section.GENERAL, "virus", FactForm.TEXT),
    SUBJECT_ID(Section.SUBJECT, "subject_id", FactForm.ID),
    SPECIES(Section.SUBJECT, "species", FactForm.SPECIES),
    SEX(Section.SUBJECT, "sex", FactForm.SEX),
    AGE(Section.SUBJECT, "age", FactForm.AGE),
    AGE_REFERENCE(Section.SUBJECT, "age__reference", FactForm.AGE_REFERENCE),
    DATE_OF_BIRTH(Section.SUBJECT, "date_of_birth", FactForm.TIME),
    SUBJECT_DESCRIPTION(Section.SUBJECT, "description", FactForm.TEXT),
    GENOTYPE(Section.SUBJECT, "genotype", FactForm.TEXT),
    STRAIN(Section.SUBJECT, "strain", FactForm.TEXT),
    WEIGHT(Section.SUBJECT, "weight", FactForm.WEIGHT),
    DEVICE_NAME(Section.DEVICE, "name", FactForm.TEXT),
    DEVICE_DESCRIPTION(Section.DEVICE, "description", FactForm.TEXT),
    DEVICE_MANUFACTURER(Section.DEVICE, "manufacturer", FactForm.TEXT),
    GROUP_NAME(Section.ELECTRODE_GROUP, "name", FactForm.TEXT),
    GROUP_DESCRIPTION(Section.ELECTRODE_GROUP, "description", FactForm.TEXT),
    GROUP_LOCATION(Section.ELECTRODE_GROUP, "location", FactForm.TEXT);

    /** Where a fact stands in the metadata file, and in the NWB file. */
    public enum Section {
        FILE("", ""),
        GENERAL("", "/general"),
        SUBJECT("subject", "/general/subject"),
        DEVICE("device", "/general/devices"),
        ELECTRODE_GROUP("electrode_group", "/general/extracellular_ephys");

        private final String key;
        private final String group;

        Section(String key, String group) {
            this.key = key;
            this.group = group;
        }

        /** Empty for facts at the top of the metadata file. */
        public String key() {
            return key;
        }

        public String group() {
            return group;
        }

        public boolean describesElectrodes() {
            return this == DEVICE || this == ELECTRODE_GROUP;
        }
    }

    private final Section section;
    private final String key;
    private final FactForm form;

    SessionFact(Section section, String key, FactForm form) {
        this.section = section;
        this.key = key;
        this.form = form;
    }

    public Section section() {
        return section;
    }

    public String key() {
        return key;
    }

    public FactForm form() {
        return form;
    }

    /** The attributes that may state it. A fact that no attribute has stated comes back under the first. */
    public List<String> attributes() {
        return switch (this) {
            case SUBJECT_ID -> List.of("animal", key, "subject");
            case SUBJECT_DESCRIPTION -> List.of("subject_description");
            case AGE_REFERENCE -> List.of("age_reference");
            default -> List.of(section.describesElectrodes() ? section.key() + "_" + key : key);
        };
    }

    /** As messages and the hint name it: {@code lab}, {@code subject.age}. */
    public String fullKey() {
        return section.key().isEmpty() ? key : section.key() + "." + key;
    }
}
