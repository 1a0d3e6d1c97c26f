// Whatever is not RAM
export declare function fetchDevice(address: i32): i32;
export declare function readDevice8(address: i32): i32;
export declare function readDevice16(address: i32): i32;
export declare function writeDevice8(address: i32, value: i32): void;
export declare function writeDevice16(address: i32, value: i32): void;

// These throw.
export declare function undefinedInstruction(): void;
export declare function missingHandler(vector: i32): void;

export function check(isDefined: bool): void {
  if (!isDefined) undefinedInstruction();
}
