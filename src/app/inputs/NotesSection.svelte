<script lang="ts">
  import { workspace } from "../state/workspace.svelte.js";
  import CaseField from "./CaseField.svelte";
  import Section from "./Section.svelte";
  import { TEXT } from "./text.js";
</script>

<Section title="Notes" keys={["name", "notes"]} summary={workspace.file.name}>
  <CaseField path="name" label="Name" owner="Case" notation={TEXT} placeholder="" />
  <CaseField path="notes" label="Notes" owner="Case" notation={TEXT} placeholder="" multiline />
</Section>
