// Made by scripts/assemble-c64.ts from the assembly sources beside it. Do not edit.

export const STILL_VIEWER = [
  "CwgKAJ4yMDYxAAAAeKl9hfupCIX8oAOx+4UjiLH7hSIFI/BSiLH7hf6IsfuF/akEIFgIpiPwFbH7kf3I0Pnm/Ob+ytDy8AWx",
  "+5H9yMQi0PeYIFgITBYIGGX7hfuQAub8YK0B3CkQ8AFgeKkAjRrQqTeFAWz8/yBiCEx3CA==",
];

export const FLI_VIEWER = [
  "CwgKAJ4yMDYxAAAAeKlLhfupCYX8oAOx+4UjiLH7hSIFI/BSiLH7hf6IsfuF/akEIFgIpiPwFbH7kf3I0Pnm/Ob+ytDy8AWx",
  "+5H9yMQi0PeYIFgITBYIGGX7hfuQAub8YK0B3CkQ8AFgeKkAjRrQqTeFAWz8/62mAtAFqeaNKAmpAIX9qYCF/qIAvQCQjSMJ",
  "iikHCTiNMAkKCgoKKXAJCI0rCaARuSIJkf2IEPil/RhpEoX9kALm/ujgyNDNoAS5NAmR/YgQ+KlMjfcAqRCN+ACpCY35AKn3",
  "jf7/qQCN//+pSo36/6kJjfv/qX+NDdytDdypL40S0KkBjRrQLBHQEPuNGdCpF40R0FhMCwnq6qIEytD9JAIOGdCplI0A3UwA",
  "gKkAjSHQ6iQCqQCNGNCpAI0R0KmWTDkJjQDdrSDQjSHQqReNEdAgYghA",
];

export const FLI_ADDRESSES = {
  EMPTY_CHARACTERS: 0x6000,
  EMPTY_IDLE_BYTE: 0x7fff,
  BACKGROUNDS: 0x9000,
} as const;
