<script lang="ts">
  let { label, checked = $bindable(), disabled }: { label: string; checked: boolean; disabled?: boolean } = $props();
</script>

<label class="check"><input type="checkbox" bind:checked {disabled} />{label}</label>
