/** The build makes this module from catalogue/net10.0.bin: in columns, deflated, in base64. Within the script, no bundler can lose it. */
declare module "diesis:class-library" {
  const packed: string;
  export default packed;
}
