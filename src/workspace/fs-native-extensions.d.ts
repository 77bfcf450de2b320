declare module 'fs-native-extensions' {
  const extensions: { tryLock(fd: number): boolean; swap(one: string, other: string): Promise<void> };
  export default extensions;
}
